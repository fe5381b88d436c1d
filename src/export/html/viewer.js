// The assembly in motion: in three dimensions, and in section.
const COLOURS = [[230, 150, 50], [110, 150, 200], [120, 185, 135], [200, 115, 120], [165, 140, 200]];
const colourOf = (body) => COLOURS[body.part % COLOURS.length];
const bytes = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer;
const turned = ([x, y], angle) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
const state = { time: 0, playing: true, yaw: 0, tilt: 0.85, zoom: 1, stale: true };

// Each body's x, y, z and angle after `time` periods of the motion.
function poses(time) {
  const [first, last, periods] = [data.steps[0], data.steps.at(-1), data.endless ? Math.floor(time) : 0];
  const place = (time % 1) * (data.steps.length - 1);
  const [before, after] = [data.steps[Math.floor(place)], data.steps[Math.ceil(place)]];
  const gained = (body) => periods * (last[body][3] - first[body][3]);
  return data.bodies.map(({ carrier }, body) => {
    const [x, y, z, angle] = before[body].map((value, i) => value + (after[body][i] - value) * (place % 1));
    return [...turned([x, y], carrier === null ? 0 : gained(carrier)), z, angle + gained(body)];
  });
}

// Calls back with drags in pixels, and with zoom factors.
function handle(element, drag, zoom) {
  const redraw = () => (state.stale = true);
  element.onpointerdown = (event) => element.setPointerCapture(event.pointerId);
  element.onpointermove = (event) => event.buttons && redraw(drag(event.movementX, event.movementY));
  element.onwheel = (event) => redraw(event.preventDefault(), zoom(Math.exp(-event.deltaY / 500), event));
}

function solidView(canvas) {
  const gl = canvas.getContext("webgl2", { preserveDrawingBuffer: true });
  if (!gl) {
    canvas.nextElementSibling.textContent = "This browser has no WebGL 2, so only the section is shown.";
    return () => {};
  }
  const vertex = `uniform vec4 pose; uniform vec3 centre, scale; uniform vec2 angles; in vec3 point; out vec3 seen;
    vec2 turned(vec2 v, float a) { return mat2(cos(a), sin(a), -sin(a), cos(a)) * v; }
    void main() {
      seen = vec3(turned(point.xy, pose.w), point.z) + pose.xyz - centre;
      seen.xy = turned(seen.xy, angles.x);
      seen.yz = turned(seen.yz, -angles.y);
      gl_Position = vec4(seen * scale, 1.0);
    }`;
  const fragment = `uniform vec3 colour; in vec3 seen; out vec4 shade;
    void main() {
      vec3 normal = normalize(cross(dFdx(seen), dFdy(seen)));
      shade = vec4(colour / 255.0 * (0.38 + 0.68 * max(dot(normal, vec3(-0.4, 0.35, 0.85)), 0.0)), 1.0);
    }`;
  const program = gl.createProgram();
  for (const [kind, source] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, `#version 300 es\nprecision highp float;\n${source}`);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.enable(gl.DEPTH_TEST);
  const parts = data.parts.map((part) => {
    const [points, triangles, array] = [new Float32Array(bytes(part.points)), new Uint32Array(bytes(part.triangles)), gl.createVertexArray()];
    gl.bindVertexArray(array);
    for (const [target, content] of [[gl.ARRAY_BUFFER, points], [gl.ELEMENT_ARRAY_BUFFER, triangles]]) {
      gl.bindBuffer(target, gl.createBuffer());
      gl.bufferData(target, content, gl.STATIC_DRAW);
    }
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
    return { points, array, count: triangles.length };
  });
  const [low, high] = [[Infinity, Infinity, Infinity], [-Infinity, -Infinity, -Infinity]];
  data.bodies.forEach((body, index) => {
    const [points, pose] = [parts[body.part].points, data.steps[0][index]];
    for (let i = 0; i < points.length; i += 3) {
      [...turned([points[i], points[i + 1]], pose[3]), points[i + 2]].forEach((value, axis) => {
        low[axis] = Math.min(low[axis], value + pose[axis]);
        high[axis] = Math.max(high[axis], value + pose[axis]);
      });
    }
  });
  const [sizes, uniform] = [high.map((value, axis) => value - low[axis]), (name) => gl.getUniformLocation(program, name)];
  const height = 1.15 * Math.max(0.75 * sizes[0], 0.66 * sizes[1] + 0.75 * sizes[2]);
  gl.uniform3fv(uniform("centre"), low.map((value, axis) => value + sizes[axis] / 2));
  const orbit = (x, y) => Object.assign(state, { yaw: state.yaw + x / 150, tilt: state.tilt - y / 150 });
  handle(canvas, orbit, (factor) => (state.zoom *= factor));
  return (placed) => {
    const [width, tall] = [canvas.clientWidth, canvas.clientHeight].map((length) => Math.round(length * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== tall) Object.assign(canvas, { width, height: tall });
    gl.viewport(0, 0, width, tall);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniform3f(uniform("scale"), (1.5 * state.zoom) / height, (2 * state.zoom) / height, -0.5 / Math.hypot(...sizes));
    gl.uniform2f(uniform("angles"), state.yaw, state.tilt);
    data.bodies.forEach((body, index) => {
      gl.uniform4fv(uniform("pose"), [...placed[index].slice(0, 3), placed[index][3] % (2 * Math.PI)]);
      gl.uniform3fv(uniform("colour"), colourOf(body));
      gl.bindVertexArray(parts[body.part].array);
      gl.drawElements(gl.TRIANGLES, parts[body.part].count, gl.UNSIGNED_INT, 0);
    });
  };
}

function sectionView(svg) {
  const flipped = add(svg, "g", "", { transform: "scale(1 -1)" });
  const paths = data.bodies.map((body) => add(flipped, "path", "", { d: body.section, fill: `rgb(${colourOf(body)})` }));
  const move = (placed) =>
    placed.forEach(([x, y, , angle], index) => paths[index].setAttribute("transform", `translate(${x} ${y}) rotate(${((angle * 180) / Math.PI) % 360})`));
  move(poses(0));
  const box = svg.getBBox();
  const view = { x: box.x + box.width / 2, y: box.y + box.height / 2, size: 1.08 * Math.max(box.width, (box.height * 4) / 3) };
  const pan = (x, y) => Object.assign(view, { x: view.x - (x * view.size) / svg.clientWidth, y: view.y - (y * view.size) / svg.clientWidth });
  handle(svg, pan, (factor, event) => {
    const frame = svg.getBoundingClientRect();
    const [x, y] = [event.clientX - frame.x - frame.width / 2, event.clientY - frame.y - frame.height / 2];
    pan(-x, -y);
    view.size /= factor;
    pan(x, y);
  });
  return (placed) => {
    move(placed);
    svg.setAttribute("viewBox", [view.x - view.size / 2, view.y - (view.size * 3) / 8, view.size, (view.size * 3) / 4].join(" "));
  };
}

function setPlaying(playing) {
  state.playing = playing;
  byId("play").textContent = playing ? "Pause" : "Play";
}

const views = [solidView(byId("view")), sectionView(byId("section"))];
const secondsPerPeriod = Math.max(1.5, 1.5 * Math.abs(data.steps.at(-1)[0][3] - data.steps[0][0][3]));
byId("play").onclick = () => setPlaying(!state.playing);
byId("scrubber").oninput = (event) => {
  setPlaying(false);
  Object.assign(state, { time: Math.floor(state.time) + Math.min(Number(event.target.value), 0.99999), stale: true });
};
onresize = () => (state.stale = true);
setPlaying(data.steps.length > 1 && !matchMedia("(prefers-reduced-motion)").matches);
(function frame(now, before = now) {
  if (state.playing) {
    state.time += Math.min(Math.max(now - before, 0), 100) / 1000 / secondsPerPeriod;
    byId("scrubber").value = state.time % 1;
  }
  if (state.playing || state.stale) views.forEach((view) => view(poses(state.time)));
  state.stale = false;
  requestAnimationFrame((next) => frame(next, now));
})(performance.now());
