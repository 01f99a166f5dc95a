"""Series and scatter diagrams: the public files as they are, and the ways in which people write their own."""

import numpy as np
import pytest
from seabook.errors import InputError
from seabook.readers.metocean import read_series
from seabook.readers.scatter import is_scatter, read_scatter
from support import public_data


def saved(tmp_path, text):
    (tmp_path / "site.csv").write_text(text, "utf-8")
    return tmp_path / "site.csv"


@pytest.mark.parametrize(
    ("name", "valid", "mean", "first"),
    [
        ("single_year_hindcast_multiparam.csv", 8748, 2.36, "1995-01-01T01:00"),
        ("46097h201908qc.txt", 744, 1.19, "2019-08-01T00:00"),
        ("46097.txt", 2164, 2.18, "2019-02-16T00:00"),
        ("ec-benchmark_dataset_A_1year.txt", 8616, 1.02, "1996-01-01T00:00"),
    ],
)
def test_the_public_series(name, valid, mean, first):
    path = public_data(f"metocean/{name}")
    series = read_series(path)
    hs = series.values["hs"]
    assert not is_scatter(path) and np.isfinite(hs).sum() == valid and np.nanmean(hs) == pytest.approx(mean, abs=0.005)
    assert series.time.astype("datetime64[s]")[0] == np.datetime64(first) and (np.diff(series.time) > 0).all()


@pytest.mark.parametrize(
    ("name", "period", "total", "calm"),
    [("Hs_Tp_scatter.csv", "tp", 99.92, 47.25), ("Humboldt_California_Wave Resource _SAM CSV.csv", "te", 99.89, 49.94)],
)
def test_the_public_scatter_diagrams(name, period, total, calm):
    path = public_data(f"scatter/{name}")
    found = read_scatter(path)
    assert is_scatter(path) and (found.scatter.period, found.total) == (period, pytest.approx(total))
    assert found.scatter.below(2.0).shares.sum() * total == pytest.approx(calm)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("time,Hs", "2021-03-13T{h:02}:00:00Z,{hs}"),
        ("time,Hs", "2021-03-13 {later:02}:00+01:00,{hs}"),
        ("Datum;Tijd;Hm0 [cm]", "13-03-2021;{h}:00;{cm}"),
        ("Year,Month,Day,Hour,SWH (m)", "2021,3,13,{h},{hs}"),
        ("YY MM DD hh WD WVHT", "21 03 13 {h:02} 999 {hs}"),
        ("stamp\tsignificant wave height", "20210313{h:02}\t{hs}"),
    ],
)
def test_ways_to_write_time_and_height(tmp_path, header, row):
    rows = [row.format(h=h, later=h + 1, hs=1 + h / 4, cm=100 + 25 * h) for h in range(8)]
    series = read_series(saved(tmp_path, "\n".join([header, *rows]) + "\n"))
    assert series.values["hs"] == pytest.approx(1 + np.arange(8) / 4)
    assert (series.time.astype("datetime64[s]") == np.datetime64("2021-03-13") + np.arange(8).astype("m8[h]")).all()


def test_codes_are_missing_but_a_direction_of_99_is_not(tmp_path):
    rows = [f"2021-03-13 0{h}:00,{cells}" for h, cells in enumerate(["1,99,10", "-999,999,20", "99.0,5,", "2,360,30"])]
    values = read_series(saved(tmp_path, "time,hs,dir,wind (kn)\n" + "\n".join(rows) + "\n")).values
    assert np.isnan([values["hs"], values["direction"]]).tolist() == [[0, 1, 1, 0], [0, 1, 0, 0]]
    assert values["wind"][0] == pytest.approx(5.144, abs=1e-3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("time,height\n2021-03-13 00:00,1\n2021-03-13 01:00,1\n", "columns.hs"),
        ("time,hs\n2021-03-13 00:00,1\n2021-03-13 01:00,150\n", "line 3.*too large"),
        ("time,hs,wind (Bft)\n2021-03-13 00:00,1,4\n2021-03-13 01:00,1,4\n", "unit of 'wind"),
        ("time,hs\n0,1\n1,1\n", "holds no dates"),
        ("year,month,day,hour,hs\n2021,2,28,0,1\n2021,2,30,0,1\n", "line 3"),
        ("time,hs,Hm0\n2021-03-13 00:00,1,1\n2021-03-13 01:00,1,1\n", "could be"),
    ],
)
def test_a_bad_series_says_what_to_mend(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_series(saved(tmp_path, text))


@pytest.mark.parametrize(
    "text",
    [
        "Hs/Tz,4-6,6-8,8-10\n0-1,10,30,\n1-2,0,20,40\n",
        "Site A\nHs (m) \\ Tz (s);5;7;9;Sum\n1,5;0;20,0;40,0;60\n0,5;10,0;30,0;0;40\nSum;10;50;40;100\n",
        "Hs from,Hs to / Tz,4-6,6-8,8-10\n0,1,10,30,*\n1,2,0,20,40\n",
        "Hs/Tz,4,6,8\n,6,8,10\n0≤Hs<1,10,30,0\n1≤Hs<2,0,20,40\n",
        "Hs (cm)/Tz (s),<6,<8,<10\n<100,10,30,0\n<200,0,20,40\n",
        "Tz/Hs,0.5,1.5\n5,0.1,0\n7,0.3,0.2\n9,-,0.4\n",
        'Hs vs Tz,<6,"[6,8)",>8\n< 1,10%,30%,0%\n1 – 2 m,0%,20%,40%\nSource: a survey,,,\n',
        "Hs against zero-crossing period\n\t\t5\t7\t9\n\t0.5\t1\t3\t0\n\t1.5\t0\t2\t4\n",
    ],
)
def test_ways_to_lay_out_a_scatter_diagram(tmp_path, text):
    path = saved(tmp_path, text)
    scatter = read_scatter(path).scatter
    assert is_scatter(path) and scatter.period == "tz"
    assert scatter.shares == pytest.approx(np.array([[0.1, 0.3, 0], [0, 0.2, 0.4]]))
    assert (scatter.heights, scatter.periods.ravel()) == (
        pytest.approx(np.array([[0, 1], [1, 2]])),
        pytest.approx([4, 6, 6, 8, 8, 10]),
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Hs/T,5,7\n0.5,1,2\n1.5,3,4\n", "scatter_period"),
        ("Hs/Tp,5,7\n0.5,1,x\n1.5,3,4\n", "line 2, cell 3"),
        ("Hs/Tp,5,7\n0.5,1,2\n0.5,3,4\n", "repeat or overlap"),
        ("Hs/Tp,5,7\n0.5,1,2\nhigh,3,4\n", "line 3"),
    ],
)
def test_a_bad_scatter_diagram_says_what_to_mend(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_scatter(saved(tmp_path, text))


def test_bins_that_have_the_form_of_a_date(tmp_path):
    path = saved(tmp_path, "Hs/Tp,4-6,6-8\n0-0.5,1,2\n0.5-1,3,4\n1-1.5,0,0\n")
    assert is_scatter(path) and read_scatter(path).scatter.below(0.5).shares.sum() == pytest.approx(0.3)


def test_a_dead_sensor_is_not_a_calm(tmp_path):
    text = "time,hs,tp,dir,current (cm s-1)\n2021-03-13 00:00,0,0,-99,50\n2021-03-13 01:00,1,5,10,50\n"
    values = read_series(saved(tmp_path, text)).values
    assert np.isnan([values["hs"][0], values["direction"][0]]).all() and values["current"][0] == 0.5
