import pytest

import trigo

FULL = {"format": "npz", "with_": "search,features", "quiet": True}


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TRIGO_HOME", str(tmp_path / ".home"))
    monkeypatch.delenv("TRIGO", raising=False)


@pytest.fixture(scope="session")
def searched_games(tmp_path_factory):
    """A few games with recorded searches, on a cube, a square and a box with only eight symmetries."""
    folder = tmp_path_factory.mktemp("searched")
    options = {"komi": "0-2", "pass_chance": 0.05, "opening": 2, "record_search": True, "seed": 5, "quiet": True}
    for board in ["3x3x3", "4x4", "4x3x2"]:
        trigo.generate("mcts:20", board=board, count=4, output=folder, **options)
    return folder


@pytest.fixture(scope="session")
def searched_export(searched_games, tmp_path_factory):
    folder = tmp_path_factory.mktemp("exports") / "plain"
    trigo.export(searched_games, folder, **FULL)
    return folder


@pytest.fixture(scope="session")
def augmented_export(searched_games, tmp_path_factory):
    folder = tmp_path_factory.mktemp("exports") / "augmented"
    trigo.export(searched_games, folder, augment=True, **FULL)
    return folder
