from datetime import datetime
from pathlib import Path

import numpy as np
import pytest

import twin
from tests.helpers import DATA, real_record, refusal, scenario
from twin.duty.duty import compile_duty
from twin.duty.log.format import LogFormat
from twin.duty.log.reading import read_log

ROLL = DATA / "roll.toml"
FORCE = {"roll.radial": {"column": "force", "unit": "kN"}}


def read(text, columns=FORCE, encoding="utf-8", **spec):
    if text is not None:
        Path("log").write_bytes(text.encode(encoding))
    spec = {"columns": columns, **({} if "sample_rate" in spec else {"time": "time"}), **spec}
    return read_log(Path("log"), LogFormat.read(spec), twin.load_model(ROLL))


def seen(log):
    return (log.times - log.times[0]).tolist(), log.columns["roll", "radial"].tolist()


def test_damage_from_a_log_by_hand():
    rows = [
        (6, 1.5, 1450),
        (7, 6.25, 1450),
        (8, 4.5, 1450),
        (9, 0.5, 0),
        (10, 7.75, 1200),
        (11, 3.5, 1200),
        (12, 0.5, 0),
    ]
    Path("log.csv").write_text(
        "time,force,speed\n" + "".join(f"2027-01-13 {h:02}:00:00,{f},{n}\n" for h, f, n in rows)
    )
    log = {
        "file": "log.csv",
        "time": "time",
        "columns": FORCE | {"motor.speed": {"column": "speed", "unit": "rpm"}},
    }
    duty = compile_duty(scenario(ROLL, log=log))
    assert [duty.damage(name) for name in ("left", "right")] == pytest.approx(
        [2.226e-4, 3.611e-4], rel=1e-3
    )
    assert (duty.horizon, duty.totals[-1, 0]) == (6 * 3600, 5 * 3600)


CLEAN = "time,force\n2027-01-13 06:00,1.5\n2027-01-13 07:00,1250.25\n2027-01-13 09:00,0\n"


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t").replace("\n", "\r"),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", " | "),
        "sep=;\n" + CLEAN.replace(",", ";"),
        '# say "when\nRig 4, force log\n\n' + CLEAN + ",\n\n",
        CLEAN.replace("time,force", " Time , FORCE [kN]"),
        CLEAN.replace("force\n", "force\n,(kN)\n"),
        CLEAN.replace(",", "\t").replace("force\n", "force\n20d\t14n\n"),
        CLEAN.replace("1250.25", '"1,250.25"'),
        CLEAN.replace(",", ";").replace("1.5", "1,5").replace("1250.25", "1.250,25"),
        CLEAN.replace("1.5", "1.5 kN"),
        CLEAN.replace("2027-01-13", "13/01/2027"),
        CLEAN.replace("2027-01-13", "1/13/27").replace(":00,", ":00 AM,"),
        CLEAN.replace("2027-01-13", "13-Jan-2027"),
        CLEAN.replace(" 0", "T0").replace(":00,", ":00:00+07:00,"),
        CLEAN.replace("2027-01-13 ", ""),
        "time (min),force\n0,1.5\n60,1250.25\n180,0\n",
        "time,force\n1799820000,1.5\n1799823600,1250.25\n1799830800,0\n",
        "time,force\n2027-01-13 09:00,0\n2027-01-13 07:00,1250.25\n2027-01-13 06:00,1.5\n",
        CLEAN.replace("\n2027-01-13 07", "\ntime,force\n2027-01-13 07"),
    ],
)
def test_one_log_in_many_spellings(text):
    log = read(text)
    assert seen(log) == ([0, 3600, 10800], [1500, 1250250])
    assert (log.import_report.read, log.import_report.warnings) == (3, [])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings(encoding):
    columns = {"roll.radial": {"column": "Kräfte", "unit": "kN"}}
    assert seen(read(CLEAN.replace("force", "Kräfte"), columns, encoding))[1] == [1500, 1250250]


@pytest.mark.parametrize(
    ("text", "spec"),
    [
        (
            CLEAN.split("\n", 1)[1],
            {"time": 1, "columns": {"roll.radial": {"column": 2, "unit": "kN"}}},
        ),
        (CLEAN.replace("time,", "day,time,").replace("13 ", "13,"), {"time": ["day", "time"]}),
        (
            "y,m,d,h,force\n2027,1,13,6,1.5\n2027,1,13,7,1250.25\n2027,1,13,9,0\n",
            {"time": list("ymdh")},
        ),
        (CLEAN.replace("2027-01-13", "02/01/2027"), {"time_format": "day-first"}),
        (CLEAN.replace("2027-01-13 ", "13012027_"), {"time_format": "%d%m%Y_%H:%M"}),
        (
            "time,force\n46400.25,1.5\n46400.29166667,1250.25\n46400.375,0\n",
            {"time_format": "spreadsheet"},
        ),
        ("time,force\n0,1.5\n1,1250.25\n3,0\n", {"time_unit": "h"}),
        (
            "time,force\n2027-03-28 00:30,1.5\n2027-03-28 01:30,1250.25\n2027-03-28 04:30,0\n",
            {"time_zone": "Europe/Berlin"},
        ),
        (
            "time,force\n2027-10-31 02:30,1.5\n2027-10-31 02:30,1250.25\n2027-10-31 04:30,0\n",
            {"time_zone": "Europe/Berlin"},
        ),
    ],
)
def test_spellings_that_need_a_setting(text, spec):
    assert seen(read(text, **spec)) == ([0, 3600, 10800], [1500, 1250250])


@pytest.mark.slow
def test_a_workbook_and_a_parquet_file():
    import openpyxl
    import pyarrow as pa
    import pyarrow.parquet

    times, forces = [datetime(2027, 1, 13, hour) for hour in (6, 7, 9)], [1.5, 1250.25, 0]
    book = openpyxl.Workbook()
    for row in [["Force log"], [], ["time", "force"], *zip(times, forces, strict=True)]:
        book.active.append(row)
    book.save("log")
    assert seen(read(None)) == ([0, 3600, 10800], [1500, 1250250])
    pyarrow.parquet.write_table(pa.table({"time": times, "force": forces}), "log")
    assert seen(read(None)) == ([0, 3600, 10800], [1500, 1250250])


def test_a_sample_rate_in_place_of_time():
    assert seen(read("force\n1,5\n2,25\n", sample_rate="10 Hz")) == ([0, 0.1, 0.2], [1500, 2250])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("2027-01-13", "02/01/2027"), 'time_format = "day-first" or "month-first"'),
        ("time;force\n2027-01-13;1,250\n2027-01-14;2\n", 'line 2: "1,250" is ambiguous'),
        ("time,force\n0,1\n5,2\n", 'time_unit = "s"'),
        (CLEAN.replace("1.5", "-999"), "missing = [-999]"),
        (CLEAN.replace("force", "force (N)"), "given in both kN and N"),
        (CLEAN.replace("force", "force (rpm)"), "does not measure a force"),
        (CLEAN.replace("force", "forse"), 'no column "force". Did you mean "forse"?'),
        (CLEAN.replace("force", "force,force"), "columns 2 and 3"),
        (CLEAN.replace("1.5", "1,5"), "line 2 has more cells than the header"),
        ("time,force\n", "no rows"),
        ("", "empty"),
    ],
)
def test_what_is_ambiguous_is_named(text, message):
    assert message in refusal(read, text)


def test_the_import_summary_counts_every_row():
    rows = [
        "0,1,900",
        "1,-999,900",
        "3,4,9e9",
        "2,2,900",
        "2,3,900",
        "oops,9,9",
        "4,n/a,900",
        "100,5,900",
        "101,5,900",
    ]
    columns = FORCE | {"motor.speed": {"column": "speed", "unit": "rpm"}}
    log = read("time (h),force,speed\n" + "\n".join(rows), columns, missing=[-999], max_gap="2 h")
    assert log.import_report.to_dict() == {
        "file": "log",
        "rows_read": 9,
        "rows_skipped": 2,
        "values_missing": 2,
        "values_out_of_range": 1,
        "uncovered_h": 94,
    }
    assert (log.times / 3600).tolist() == [0, 1, 2, 3, 4, 6, 100, 101]
    assert log.columns["roll", "radial"][log.covered].tolist() == [
        1000,
        1000,
        3000,
        4000,
        4000,
        5000,
    ]


def test_travel_in_place_of_speed():
    log = read(
        "time (min),turns\n0,0\n1,600\n3,0\n",
        {"motor.speed": {"column": "turns", "unit": "rev", "position": True}},
    )
    assert log.columns["motor", "speed"] * 30 / np.pi == pytest.approx([600, -300])


def test_a_real_tensile_test_as_exported():
    travel = {"column": "Crosshead separation", "position": True}
    columns = {"specimen.force": "Load", "specimen.speed": travel}
    spec = LogFormat.read({"time": "Time", "columns": columns})
    path = real_record("bam-s355-tensile-test.csv")
    log = read_log(path, spec, twin.load_model("tensile-tester"))
    force = log.columns["specimen", "force"]
    steps = log.columns["specimen", "speed"] * np.diff(log.times)
    assert log.import_report.read == 12781
    assert (log.span, force.max()) == pytest.approx((1262.17, 60666), rel=1e-5)
    assert steps.sum() == pytest.approx(0.02848, rel=2e-4)
    assert np.average(force**3, weights=abs(steps)) ** (1 / 3) == pytest.approx(55460, rel=2e-4)


def test_a_high_hour_meter_is_no_date():
    assert not read("time (h),force\n170000,1\n170001,2\n").dated


def test_a_first_value_that_is_missing_is_said_to_be_the_models():
    log = read("time (s),force\n0,\n1,2\n2,2\n")
    assert "at the start, the model's" in log.import_report.warnings[0]
