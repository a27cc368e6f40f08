import json
import pickle
import shutil
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from torch.utils.data import DataLoader

import trigo


def stored_batches(export):
    return [dict(np.load(path)) for path in sorted(Path(export).glob("*.npz"))]


def rows_in(batches, ignored=()):
    """Returns each row as something that can be hashed."""
    return [
        tuple((name, np.asarray(batch[name][row]).tobytes()) for name in sorted(batch) if name not in ignored)
        for batch in batches
        for row in range(len(batch["move"]))
    ]


def images_in(batches):
    """Returns the set of rows without `game`, which is the only array that --augment changes in another way."""
    images = set()
    for batch in batches:
        arrays = [batch[name].reshape(len(batch[name]), -1).view(np.uint8) for name in sorted(batch) if name != "game"]
        images.update(row.tobytes() for row in np.hstack(arrays))
    return images


def test_its_symmetries_are_those_of_an_augmented_export(searched_export, augmented_export):
    # With this many copies, every image of every position comes up.
    dataset = trigo.Dataset([searched_export] * 50, seed=1)
    expected = images_in(stored_batches(augmented_export))
    assert images_in(batch for _ in range(16) for batch in dataset) == expected
    assert len(expected) > 8 * len(images_in(stored_batches(searched_export)))


@pytest.mark.parametrize("buffer_bytes", [1, 10**8])
def test_an_epoch_has_every_position_once(searched_export, buffer_bytes):
    dataset = trigo.Dataset([searched_export] * 2, batch_size=50, augment=False, buffer_bytes=buffer_bytes)
    batches = list(dataset)
    stored = rows_in(stored_batches(searched_export))
    assert Counter(rows_in(batches)) == Counter(stored * 2)
    assert set(dataset.boards) == {(3, 3, 3), (4, 4, 1), (4, 3, 2)}
    assert dataset.positions == 2 * len(stored)
    short_boards = [batch["planes"].shape[2:] for batch in batches if len(batch["move"]) != 50]
    assert len(short_boards) == len(set(short_boards))


def test_a_seed_and_an_epoch_decide_the_batches(searched_export):
    dataset, same, other = (trigo.Dataset(searched_export, seed=seed) for seed in (1, 1, 2))
    first, second = rows_in(dataset), rows_in(dataset)
    assert first == rows_in(same) != rows_in(other)
    assert first != second
    same.set_epoch(1)
    assert rows_in(pickle.loads(pickle.dumps(same))) == second


def test_mixes_the_games_unless_told_not_to(searched_export):
    assert len(set(next(iter(trigo.Dataset(searched_export, batch_size=16)))["game"])) > 2
    in_order = trigo.Dataset(searched_export, batch_size=10_000, shuffle=False)
    plies = [batch["ply"].tolist() for batch in stored_batches(searched_export)]
    assert [batch["ply"].tolist() for batch in in_order] == plies


@pytest.mark.parametrize("start_method", ["fork", "spawn"])
def test_the_workers_of_a_data_loader_share_an_epoch(searched_export, start_method):
    dataset = trigo.Dataset(searched_export, batch_size=32, augment=False)
    loader = DataLoader(dataset, batch_size=None, num_workers=2, multiprocessing_context=start_method)
    first, second = rows_in(loader), rows_in(loader)
    assert Counter(first) == Counter(second) == Counter(rows_in(stored_batches(searched_export)))
    assert first != second


def test_turns_the_means_of_distinct_positions_with_their_boards():
    trigo.generate("tidy", board="3x3", count=300, moves=4, seed=1, output="games")
    trigo.export("games", "set", format="npz", distinct_positions=True, quiet=True)

    def key_of(batch, row):
        """Pairs each point's stone with its targets, which no symmetry changes."""
        columns = [*batch["planes"][row].reshape(3, 9), batch["ownership"][row].ravel(), batch["policy"][row, :9]]
        return (batch["count"][row], tuple(sorted(zip(*columns))))

    stored, loaded = stored_batches("set"), list(trigo.Dataset("set"))
    keys = [
        Counter(key_of(batch, row) for batch in each for row in range(len(batch["move"]))) for each in (stored, loaded)
    ]
    assert keys[0] == keys[1]
    assert max(count for count, _ in keys[0]) > 100
    assert set(rows_in(stored)) != set(rows_in(loaded))


def test_reads_each_split():
    trigo.generate(board="3x3", count=60, seed=1, output="games")
    trigo.export("games", "set", format="npz", split=(70, 30, 0), quiet=True)
    for split in ("train", "validation"):
        expected = Counter(rows_in(stored_batches(f"set/{split}")))
        assert Counter(rows_in(trigo.Dataset("set", split, augment=False))) == expected
        assert trigo.Dataset(f"set/{split}").positions == sum(expected.values())
    with pytest.raises(trigo.EmptyDataset, match="test"):
        trigo.Dataset("set", "test")


def test_names_what_is_wrong_with_an_export(searched_games, searched_export):
    trigo.export(searched_games, "table", format="csv", quiet=True)
    paths = ["nowhere", "table", searched_games, []]
    for path, message in zip(paths, ["no folder", "an export as csv", "no .npz file", "is empty"]):
        with pytest.raises(trigo.UsageError, match=message):
            trigo.Dataset(path)

    first, second, _ = sorted(Path(shutil.copytree(searched_export, "set")).glob("*.npz"))
    dataset = trigo.Dataset("set")
    first.unlink()
    with pytest.raises(trigo.TrigoError, match=f"Cannot read .*{first.name}"):
        list(dataset)
    with pytest.warns(UserWarning, match=f"lacks 1 of its shards, such as {first.name}"):
        trigo.Dataset("set")
    first.write_bytes(second.read_bytes()[:-30])
    with pytest.raises(trigo.TrigoError, match=f"{first.name} is damaged"):
        trigo.Dataset("set")
    Path("set/manifest.json").write_text(json.dumps({"format": "trigo-export", "version": 2}))
    with pytest.raises(trigo.TrigoError, match="later release"):
        trigo.Dataset("set")
