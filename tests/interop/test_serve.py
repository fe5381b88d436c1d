"""`gearwright serve`, used in Chromium and by plain requests. With SCREENSHOTS set to a folder, the page is saved there."""

import http.client
import io
import json
import os
import shutil
import socket
import subprocess
import zipfile
from urllib.parse import urlsplit

import numpy as np
import pytest
from conftest import FIXTURES, picture, run_export
from playwright.sync_api import expect

PAIR = ["family=involute", "module=2", "teeth=20,40", "width=20"]
TABLE_PAIR = ["family=noncircular", "law=table", "center_distance=80", "teeth=36", "width=10"]
# In milliseconds. Chromium drops a page's eleventh download within one second.
DOWNLOAD_PAUSE = 150
expect.set_options(timeout=60_000)


@pytest.fixture
def serve(tmp_path):
    """Starts a server in the test's folder, and gives its address."""
    servers = []

    def start(*arguments):
        command = [os.environ["GEARWRIGHT"], "serve", *arguments, "--port", "0"]
        servers.append(subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True))
        return servers[-1].stdout.readline().strip()

    yield start
    for server in servers:
        assert server.poll() is None
        server.kill()
        server.communicate()


@pytest.fixture
def page(browser):
    page, complaints = browser.new_page(reduced_motion="reduce", viewport={"width": 1400, "height": 860}), []
    page.on("pageerror", lambda error: complaints.append(error))
    page.on("request", lambda request: urlsplit(request.url).hostname == "127.0.0.1" or complaints.append(request.url))
    yield page
    page.close()
    assert not complaints


def built(page):
    expect(page.locator("#status")).to_contain_text("Built")


def visit(page, address):
    page.goto(address)
    built(page)


def field(page, key):
    return page.locator(f'[name="{key}"]')


def headline(page, label):
    return page.locator("#headlines div", has=page.get_by_text(label, exact=True)).locator("dd")


def downloaded(page, button):
    with page.expect_download() as download:
        page.click(button)
    return download.value.suggested_filename, download.value.path().read_bytes()


def ask(address, path, body=None, **headers):
    """The status and the body of the answer."""
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=60)
    connection.request("GET" if body is None else "POST", path, body, headers)
    response = connection.getresponse()
    return response.status, response.read()


def build(address, settings):
    return json.loads(ask(address, "/build", json.dumps({"settings": settings}))[1])


def test_change_a_value_make_an_error_apply_the_cure_and_download(serve, page, tmp_path):
    visit(page, serve())
    field(page, "helix_angle").fill("0")
    field(page, "teeth").fill("21, 63")
    expect(headline(page, "ratio")).to_have_text("3")
    expect(headline(page, "center distance (mm)")).to_have_text("84")

    field(page, "wheel.bore").fill("130")
    error = page.locator(".field", has=field(page, "wheel.bore")).get_by_role("alert")
    expect(error).to_contain_text("the bore cuts into the teeth")
    expect(page.locator("#download")).to_be_disabled()
    error.get_by_role("button").click()
    built(page)
    assert float(field(page, "wheel.bore").input_value()) < 121
    expect(page.get_by_role("alert")).to_have_count(0)

    # What is downloaded is what the command writes for the downloaded design.
    name, design = downloaded(page, "#download-design")
    (tmp_path / name).write_bytes(design)
    run_export(tmp_path / name, tmp_path / "out")
    page.select_option("#download-part", "wheel")
    assert downloaded(page, "#download") == ("involute-wheel.step", (tmp_path / "out/wheel.step").read_bytes())


def test_warnings_follow_the_form(serve, page):
    visit(page, serve())
    field(page, "teeth").fill("9, 40")
    field(page, "pinion.bore").fill("")
    expect(page.locator("#warnings")).to_contain_text("undercut")
    field(page, "teeth").fill("25, 40")
    expect(page.locator("#warnings")).to_be_hidden()


def test_every_family_has_a_form_with_all_its_keys_and_builds(serve, page):
    visit(page, serve())
    schema = json.loads(subprocess.check_output([os.environ["GEARWRIGHT"], "schema"]))
    for branch in schema["oneOf"]:
        field(page, "family").select_option(branch["title"])
        built(page)
        expect(page.locator("h1")).to_have_text(branch["title"])
        names = page.locator("#form [name]").evaluate_all("fields => fields.map(field => field.name.split('.')[0])")
        assert set(names) >= set(branch["properties"])
        assert (np.ptp(picture(page, "#view"), axis=2) > 20).mean() > 0.03
    field(page, "family").select_option("involute")
    expect(page.locator(".field", has=field(page, "backlash"))).to_contain_text("backlash (mm)total play")


def test_every_format_is_downloaded(serve, page):
    visit(page, serve())
    page.select_option("#download-part", "all files")
    for format in page.locator("#format option").all_inner_texts():
        page.select_option("#format", format)
        page.wait_for_timeout(DOWNLOAD_PAUSE)
        name, content = downloaded(page, "#download")
        names = zipfile.ZipFile(io.BytesIO(content)).namelist() if name.endswith(".zip") else [name]
        assert any(own.endswith({"mjcf": "xml"}.get(format, format)) for own in names), format


def test_stages_are_added_and_removed(serve, page):
    visit(page, serve(FIXTURES / "train-reducer.toml"))
    stages = page.locator('[name^="stage."][name$=".family"]').count()
    page.get_by_text("Remove this stage").last.click()
    expect(page.locator(".part")).to_have_count(2 * stages - 2)
    page.get_by_text("Add a stage").click()
    expect(field(page, f"stage.{stages - 1}.teeth")).to_have_value("20, 40")


def test_the_views_keep_their_place(serve, page):
    visit(page, serve())
    at_first = picture(page, "#view")
    for element in ("#view", "#section"):
        page.hover(element)
        page.mouse.down()
        page.mouse.move(700, 150, steps=3)
        page.mouse.up()
    moved, frame = picture(page, "#view"), page.get_attribute("#section", "viewBox")
    field(page, "backlash").fill("0.11")
    expect(headline(page, "backlash (mm)")).to_have_text("0.11")
    assert np.abs(picture(page, "#view") - moved).mean() < 0.1 * np.abs(at_first - moved).mean()
    assert page.get_attribute("#section", "viewBox") == frame


@pytest.mark.parametrize("width", [1400, 380])
def test_the_page_fits_its_window(serve, page, width):
    page.set_viewport_size({"width": width, "height": 860})
    visit(page, serve())
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    expect(field(page, "teeth")).to_be_in_viewport()
    expect(page.locator("#view")).to_be_in_viewport()
    if folder := os.environ.get("SCREENSHOTS"):
        page.screenshot(path=f"{folder}/live-{width}.png")


def test_it_follows_the_file_and_its_table(serve, page, tmp_path):
    design, table = tmp_path / "feeder.toml", tmp_path / "feeder.csv"
    shutil.copy(FIXTURES / "noncircular-table.toml", design)
    shutil.copy(FIXTURES / "feeder.csv", table)
    text = design.read_text()
    visit(page, serve("feeder.toml"))
    design.write_text(text.replace("center_distance = 80", "center_distance = 90"))
    expect(headline(page, "center distance (mm)")).to_have_text("90")
    expect(field(page, "center_distance")).to_have_value("90")

    design.write_text("family = ")
    expect(page.get_by_role("alert")).to_contain_text("feeder.toml:1")
    design.write_text(text)
    expect(headline(page, "center distance (mm)")).to_have_text("80")
    table.write_text("angle,ratio\n0,many\n")
    expect(page.locator(".field", has=field(page, "table")).get_by_role("alert")).to_be_visible()


@pytest.mark.parametrize("design", sorted(FIXTURES.glob("*.toml")), ids=lambda design: design.stem)
def test_a_file_comes_through_the_form_unchanged(serve, page, tmp_path, design):
    page.route("**/build", lambda route: route.abort())
    page.goto(serve(design))
    expect(field(page, "family")).to_be_visible()
    name, text = downloaded(page, "#download-design")
    (tmp_path / design.name).write_bytes(text)
    shutil.copy(FIXTURES / "feeder.csv", tmp_path)
    check = [os.environ["GEARWRIGHT"], "check", "--json"]
    assert subprocess.check_output([*check, tmp_path / design.name]) == subprocess.check_output([*check, design])


def test_a_designs_text_stays_text(serve, page, tmp_path):
    markup = "<img src=x onerror=alert(1)>"
    design = tmp_path / f"{markup}@@data@@.toml"
    shutil.copy(FIXTURES / "involute-spur.toml", design)
    visit(page, serve(design))
    expect(page.locator("h1")).to_have_text(design.stem)
    design.write_text(f'{design.read_text()}hand = "{markup}"\n"{markup}" = 1\n')
    expect(page.get_by_role("alert")).to_contain_text("<img")
    expect(field(page, "hand")).to_have_value(markup)
    assert page.locator("img").count() == 0


def test_a_stale_build_is_not_shown(serve, page):
    visit(page, serve())
    held = []
    page.route("**/build", lambda route: held.append(route), times=1)
    with page.expect_request("**/build"):
        field(page, "teeth").fill("20, 60")
    field(page, "teeth").fill("20, 80")
    expect(headline(page, "ratio")).to_have_text("4")
    held[0].continue_()
    page.wait_for_timeout(500)
    expect(headline(page, "ratio")).to_have_text("4")


def test_a_slow_build_blocks_no_other(serve):
    address = serve()
    slow = json.dumps({"settings": ["family=worm", "module=1", "teeth=4,400", "tolerance=0.0002"], "format": "stl"})
    waiting = [http.client.HTTPConnection(urlsplit(address).netloc) for _ in range(3)]
    for connection in waiting:
        connection.request("POST", "/download", slow)
    assert "scene" in build(address, PAIR)
    for connection in waiting:
        with pytest.raises(BlockingIOError):
            connection.sock.recv(1, socket.MSG_DONTWAIT)


def test_it_listens_on_this_computer_alone(serve):
    address = urlsplit(serve())
    listening = [line.split() for line in open("/proc/net/tcp") if line.split()[3] == "0A"]
    assert address.hostname == "127.0.0.1"
    assert [row[1] for row in listening if row[1].endswith(f":{address.port:04X}")] == [f"0100007F:{address.port:04X}"]


def test_a_foreign_host_or_origin_is_refused(serve):
    address = serve()
    port, body = urlsplit(address).port, json.dumps({"settings": PAIR})
    assert ask(address, "/build", body, Host=f"localhost:{port}", Origin=f"http://localhost:{port}")[0] == 200
    for host in ("example.org", f"example.org:{port}", f"127.0.0.1.example.org:{port}", "127.0.0.1:1", ""):
        assert ask(address, "/", Host=host)[0] == ask(address, "/file", Host=host)[0] == 403
        assert ask(address, "/build", body, Origin=f"http://{host}")[0] == 403
    assert ask(address, "/build", body, Origin="null")[0] == 403


def test_a_bad_request_is_refused(serve):
    address = serve()
    assert ask(address, "/build", json.dumps({"settings": ["x" * 300_000]}))[0] == 413
    for body in (b"", b"\xff", b"[" * 10_000, b'{"settings": [1]}', json.dumps({"settings": ["a=1"] * 3000})):
        assert ask(address, "/build", body)[0] == 400
    assert "error" in build(address, ["no setting"])


def test_it_reads_no_file_but_the_design_and_its_table(serve, tmp_path):
    for name in ("feeder.csv", "other.csv"):
        shutil.copy(FIXTURES / "feeder.csv", tmp_path / name)
    shutil.copy(FIXTURES / "noncircular-table.toml", tmp_path)
    address = serve("noncircular-table.toml")
    assert "scene" in build(address, [*TABLE_PAIR, "table=feeder.csv"])
    train = ["family=train", *(f"stage.0.{setting}" for setting in TABLE_PAIR)]
    for settings in (
        [*TABLE_PAIR, "table=other.csv"],
        [*TABLE_PAIR, f"TABLE={tmp_path / 'other.csv'}"],
        [*TABLE_PAIR, 'table=["other.csv"]'],
        [*train, "table=other.csv"],
        [*train, "stage.0.table=other.csv"],
        ["family=train", 'stage=[{family="noncircular", law="table", table="other.csv"}]'],
    ):
        assert build(address, settings)["error"]["message"] == "the page cannot choose a file to read"
    assert "error" in build(serve(), [*TABLE_PAIR, "table=feeder.csv"])
    assert ask(address, "/other.csv")[0] == ask(address, "/../other.csv")[0] == 404


def test_a_port_in_use_and_a_missing_file_are_named(serve):
    port = str(urlsplit(serve()).port)
    for arguments, words in ((["--port", port], "`--port 0`"), (["missing.toml"], "missing.toml")):
        result = subprocess.run([os.environ["GEARWRIGHT"], "serve", *arguments], capture_output=True, text=True, timeout=60)
        assert result.returncode != 0 and words in result.stderr
