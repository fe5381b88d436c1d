//! Tables of angle and speed ratio, as spreadsheets and people save them.

use super::syntax::excerpt;

/// The most rows in a table.
const MAX_ROWS: usize = 20_000;

/// One row: an angle in degrees, and the speed ratio there.
pub type Row = [f64; 2];

/// The rows of `text` by rising angle, without a row that only closes the turn; or what is wrong with it.
pub fn parse(text: &str) -> Result<Vec<Row>, String> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let lines: Vec<_> = text.lines().map(|line| line.trim_matches([' ', '\u{a0}', '\u{1a}'])).collect();
    // Titles and footers may hold any sign, so the lines that start with a number decide.
    let starts_numeric = |line: &&&str| {
        line.trim_start_matches(['"', '-', '+', '−', ';', ',', '\t']).starts_with(|c: char| c.is_ascii_digit())
    };
    let data: Vec<_> = lines.iter().filter(starts_numeric).collect();
    let parts = |sign: u8| {
        2 * data.iter().filter(|line| cells(line, sign).iter().filter_map(|cell| number(cell)).count() > 1).count()
            > data.len()
    };
    let sign = [b';', b'\t', b'|', b' ', b','].into_iter().find(|&sign| parts(sign)).unwrap_or(b',');

    let (mut rows, mut columns) = (Vec::new(), None);
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| !line.starts_with('#')) {
        let cells = cells(line, sign);
        let filled: Vec<_> = (0..cells.len()).filter(|&cell| !cells[cell].is_empty()).collect();
        let fault = |reason: &str| format!("line {} reads `{}`, {reason}", index + 1, excerpt(line));
        if rows.is_empty() && filled.iter().take(2).all(|&cell| number(&cells[cell]).is_none()) {
            columns = named_columns(&cells).or(columns);
        } else if !filled.is_empty() {
            let (angle, ratio) = match (columns, &filled[..]) {
                (Some((angle, ratio, width)), _) if filled.len() <= width => (angle, ratio),
                (_, &[angle, ratio]) => (angle, ratio),
                (_, [_]) if rows.is_empty() && index + 1 < lines.len() => continue,
                (_, [_]) => return Err(fault("but each row needs an angle and a ratio")),
                _ if sign == b',' => {
                    return Err(fault(
                        "which has more than two values; with decimal commas, part the columns with semicolons",
                    ));
                }
                _ => return Err(fault("which has more than two values; head the columns to use `angle` and `ratio`")),
            };
            let row = [angle, ratio].map(|column| number(cells.get(column)?));
            rows.push(row[0].zip(row[1]).ok_or_else(|| fault("which is not two numbers"))?.into());
            if rows.len() > MAX_ROWS {
                return Err(format!("it has more than {MAX_ROWS} rows"));
            }
        }
    }
    one_turn(rows)
}

fn cells(line: &str, sign: u8) -> Vec<String> {
    let cells: Vec<String> = if line.contains('"') {
        let mut reader = csv::ReaderBuilder::new().has_headers(false).delimiter(sign).from_reader(line.as_bytes());
        reader.records().flatten().next().iter().flatten().map(str::to_owned).collect()
    } else {
        line.split(char::from(sign)).map(str::to_owned).collect()
    };
    let cells = cells.iter().map(|cell| cell.trim().trim_matches('"').to_owned());
    cells.filter(|cell| sign != b' ' || !cell.is_empty()).collect()
}

fn number(cell: &str) -> Option<f64> {
    let plain = cell.trim_end_matches(['°', ' ']).replace(',', ".").replace('−', "-");
    plain.parse().ok().filter(|number: &f64| number.is_finite() && !cell.ends_with(','))
}

/// The columns of the angle and the ratio and the number of columns, if `header` names both.
fn named_columns(header: &[String]) -> Option<(usize, usize, usize)> {
    let find =
        |words: &[&str]| header.iter().position(|name| words.iter().any(|word| name.to_lowercase().contains(word)));
    let (angle, ratio) = (find(&["angle", "phi"])?, find(&["ratio"])?);
    (angle != ratio).then_some((angle, ratio, header.iter().filter(|name| !name.is_empty()).count()))
}

fn one_turn(mut rows: Vec<Row>) -> Result<Vec<Row>, String> {
    rows.sort_by(|a, b| a[0].total_cmp(&b[0]));
    rows.dedup();
    let [first, _, _, .., last] = rows[..] else {
        return Err("it needs at least four rows of angle and speed ratio".to_owned());
    };
    if let Some([angle, ratio]) = rows.iter().find(|row| row[1] <= 0.0) {
        return Err(format!("the ratio must be positive, and is {ratio} at {angle}°"));
    }
    if let Some(twins) = rows.windows(2).find(|rows| rows[0][0] == rows[1][0]) {
        return Err(format!("it has two ratios for {}°", twins[0][0]));
    }
    match last[0] - first[0] {
        ..6.5 => return Err(format!("its angles end at {}, so they seem to be in radians; give degrees", last[0])),
        360.000_001.. => return Err(format!("its angles run from {}° to {}°; give one turn", first[0], last[0])),
        359.999_999.. if (last[1] / first[1] - 1.0).abs() > 0.01 => {
            return Err(format!("it starts at a ratio of {} and ends the turn at {}", first[1], last[1]));
        }
        359.999_999.. => drop(rows.pop()),
        _ => {}
    }
    Ok(rows)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_dialect_gives_the_same_rows() {
        for text in [
            "angle,ratio\n0,1.25\n90,1\n180,0.75\n270,1",
            "0, 1.25\r\n90, 1\r\n\r\n180, .75\r\n270, 1\r\n360, 1.25\r\n",
            "Feeder, rev. 2\n\nWinkel;Übersetzung\n0;1,25\n90;1\n;\n180;0,75\n270;1,0;\n",
            "sep=\t\rRatio\tNote\tAngle (deg)\r1.25\tfast\t0\r1\t\t90\r1\t\t270\r0,75\t\t180",
            "2026\n\"0\",\"1,25\"\n\"90\",\"1\"\n\"180\",\"0,75\"\n\"270\",\"1\"",
            "# measured\n  0°   1.25\n 90°   1\n180°   7.5E-1\n270°   1",
        ] {
            assert_eq!(parse(text), Ok(vec![[0.0, 1.25], [90.0, 1.0], [180.0, 0.75], [270.0, 1.0]]), "{text}");
        }
    }

    #[test]
    fn ambiguous_tables_name_the_cause() {
        for (text, words) in [
            ("0,1\n1.57,1.2\n3.14,1\n4.71,0.8", "radians"),
            ("angle,ratio\n0,1,25\n90,1\n180,0,75\n270,1", "decimal commas"),
            ("0;1.2x\n90;1\n180;1\n270;1", "line 1"),
            ("0;1\n90;nan\n180;1\n270;1", "line 2"),
            ("0;1\n90;-1\n180;1\n270;1", "positive"),
            ("0;1\n90;1\n180;1\n360;2", "ends the turn"),
            ("", "four rows"),
        ] {
            assert!(parse(text).unwrap_err().contains(words), "{text}");
        }
    }
}
