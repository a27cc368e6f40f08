import shutil
from pathlib import Path

import pytest

import trigo


def test_reads_tgn_and_sgf_from_folders_and_archives():
    Path("games").mkdir()
    tgn = '[Black "小明"]\r\n[Board "3x3x3"]\r\n[Komi "0.5"]\r\n\r\n1. 000 aaa {好}\r\n2. pass resign\r\n'
    Path("games/a.tgn").write_bytes(tgn.encode("utf-16"))
    Path("games/b.sgf").write_text("(;SZ[3]AB[bb]PL[W];W[])")
    for path in ("games", shutil.make_archive("packed", "zip", "games"), [Path("games/a.tgn"), "games/b.sgf"]):
        first, second = trigo.read_games(path)
        assert (first.shape, first.moves, first.komi) == ((3, 3, 3), [13, 0, 27], 0.5)
        assert (first.winner, first.finished, first.scored) == (-1, True, False)
        assert first.tags["Black"] == "小明"
        assert "{ 好 }" in first.tgn
        assert (second.moves, second.setup) == ([9], {"black": [4], "white": [], "player": 1})


def test_reads_more_games_than_one_page_holds():
    written = trigo.generate(board="4x4", count=450, games_per_file=1000, output="games")["written"]
    assert [game.number for game in trigo.read_games("games")] == list(range(1, written + 1))


def test_warns_of_an_invalid_game_and_goes_on():
    Path("all.tgn").write_text("[Board 3x3]\n\n1. 00 00\n\n[Board 3x3]\n\n1. aa\n")
    with pytest.warns(UserWarning, match="all.tgn:3:7: .*the point is taken"):
        assert [(game.number, game.moves) for game in trigo.read_games("all.tgn")] == [(2, [0])]


def test_refuses_a_path_without_games_at_once(searched_export):
    with pytest.raises(trigo.TrigoError, match="nowhere"):
        trigo.read_games("nowhere")
    with pytest.raises(trigo.UsageError, match="trigo.Dataset"):
        trigo.read_games(searched_export)


def test_counts_and_lists_the_games_that_pass_a_filter(searched_games):
    assert trigo.stats(searched_games, shape=(4, 4))["games"] == 4
    assert len(trigo.stats(searched_games, shape=["4x4", "3x3x3"], list=True)) == 8
