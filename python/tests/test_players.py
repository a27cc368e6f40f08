from pathlib import Path

import numpy as np
import pytest
import torch

import trigo

SMALL = {"board": "3x3x2", "seed": 1, "quiet": True}


def uniform(observations):
    mask = observations["action_mask"]
    return np.zeros(mask.shape), np.zeros(len(mask))


def counts_stones(observations):
    """Has no policy, so it plays well only if the search uses its value with the right sign."""
    black, white, _ = observations["planes"].sum((2, 3, 4)).T.astype(float)
    return uniform(observations)[0], np.tanh((white - black) / 4)


def prefers(order):
    def model(observations):
        rows = len(observations["player"])
        return np.tile(-10.0 * np.argsort(order), (rows, 1)), np.zeros(rows)

    return model


def test_plays_each_colour_by_its_own_function():
    black, white = prefers([4, 0, 1, 2, 3, 5, 6, 7, 8, 9]), prefers([8, 7, 6, 5, 4, 3, 2, 1, 0, 9])
    trigo.generate(black=black, white=white, board="3x3", count=1, moves=5, output="games")
    [game] = trigo.read_games("games")
    assert game.moves == [4, 8, 0, 7, 1]
    assert (game.tags["Black"], game.tags["White"]) == ("python:model", "python:model-2")


@pytest.mark.parametrize("search", [{"simulations": 16}, {"playouts": 60}])
def test_records_searches_that_become_targets(search):
    sizes = []

    def model(observations):
        sizes.append(len(observations["player"]))
        return uniform(observations)

    player = trigo.Player(model, batch_size=6, **search)
    summary = trigo.generate(player, count=12, moves=8, opening=2, record_search=True, output="games", **SMALL)
    trigo.export("games", "set", format="npz", with_="search", quiet=True)
    [batch] = trigo.Dataset("set", augment=False)
    searched = batch["ply"] >= 2
    assert summary["written"] == 12
    assert batch["has_search"][searched].mean() > 0.9
    assert ((batch["policy"][searched] > 0).sum(1) > 1).mean() > 0.8
    assert max(sizes) == 6
    assert np.mean(sizes) > 1.5


def test_its_value_guides_the_search():
    def backwards(observations):
        policy, value = counts_stones(observations)
        return policy, -value

    players = [trigo.Player(model, simulations=32) for model in (counts_stones, backwards)]
    result = trigo.match(*players, games=20, opening=2, max_moves=40, **SMALL)
    assert result["wins"][0] >= 17


@pytest.mark.parametrize("opponent", ["mcts:30", "montecarlo:2", "net:2"])
def test_a_seed_gives_the_same_games_at_any_batch_size(opponent):
    games = []
    for size in (1, 16):
        player = trigo.Player(counts_stones, simulations=4, batch_size=size)
        trigo.generate(player, white=opponent, count=10, output=f"games-{size}", **SMALL)
        games.append([game.moves for game in trigo.read_games(f"games-{size}")])
    assert len(games[0]) == 10
    assert games[0] == games[1]


def test_is_evaluated_as_numpy_evaluates_it():
    trigo.generate("tidy", count=10, output="games", **SMALL)
    trigo.export("games", "set", format="npz", quiet=True)
    [rows] = trigo.Dataset("set", batch_size=10_000, augment=False)
    logits = torch.arange(19.0, requires_grad=True) / 10

    def tensors(observations):
        policy, value = counts_stones(observations)
        stones = np.diff(observations["planes"][:, :2].astype(int), axis=1)
        return {"policy": logits.expand(policy.shape), "value": torch.tensor(value)[:, None], "ownership": stones}

    def softmax(observations):
        return logits.softmax(0).expand(len(observations["player"]), -1), tensors(observations)["value"]

    first, second = trigo.evaluate(tensors, softmax, on="set", quiet=True)["players"]
    values = counts_stones({**rows, "action_mask": rows["planes"]})[1]
    assert first["positions"] == len(values)
    assert first["valueError"] == pytest.approx(np.mean((values - rows["winner"]) ** 2), abs=1e-4)
    stones = rows["planes"][:, 1].astype(int) - rows["planes"][:, 0]
    assert first["ownershipError"] == pytest.approx(np.mean((stones - rows["ownership"]) ** 2), abs=1e-4)
    assert second["logLoss"] == pytest.approx(first["logLoss"], abs=1e-4)


def test_an_exception_reaches_the_caller_and_the_finished_games_stay():
    class Diverged(Exception):
        pass

    def fragile(observations):
        if len(list(Path("games").glob("*.tgn"))) >= 4:
            raise Diverged
        return uniform(observations)

    options = {"count": 40, "opening": 3, "output": "games", **SMALL}
    with pytest.raises(Diverged) as raised:
        trigo.generate(trigo.Player(fragile, batch_size=2), **options)
    assert raised.traceback[-1].name == "fragile"
    kept = len(list(trigo.read_games("games")))
    assert 4 <= kept < 40
    summary = trigo.generate(uniform, **options)
    assert (summary["resumed"], summary["written"]) == (kept, 40 - kept)


def test_a_match_is_resumed_only_while_the_function_is_the_same():
    weights = np.zeros(19)

    def model(observations):
        policy, value = uniform(observations)
        return policy + weights, value

    resumed = []
    for change in (0, 0, 1):
        weights[0] += change
        resumed.append(trigo.match(model, "mcts:5", games=4, **SMALL)["resumed"])
    assert resumed == [0, 4, 0]


def test_is_rated_on_the_ladder():
    [report] = trigo.evaluate(trigo.Player(uniform, name="my net"), ladder=True, games=4, **SMALL)["players"]
    assert (report["player"], report["ladder"]["games"]) == ("python:my_net", 4)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda policy, value: policy, "must return a policy and a value"),
        (lambda policy, value: (policy[:, 1:], value), r"policy with the shape \(16, 18\), not \(16, 19\)"),
        (lambda policy, value: (policy.T, value), "policy with the shape"),
        (lambda policy, value: (policy, value + np.nan), "NaN or infinity in its value"),
    ],
)
def test_names_a_wrong_output_before_any_game(change, message):
    with pytest.raises(trigo.UsageError, match=message):
        trigo.generate(lambda observations: change(*uniform(observations)), output="games", **SMALL)
    assert not Path("games").exists()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"count": 0}, 'count "0" is not a whole number'),
        ({"colour": "red"}, "--colour is not an option"),
        ({"black": "python:absent"}, "plays only when a Python program passes it"),
    ],
)
def test_names_a_bad_option(options, message):
    with pytest.raises(trigo.UsageError, match=message):
        trigo.generate(**options)
