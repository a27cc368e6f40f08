import json
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

import trigo

INPUTS = ["planes", "player", "passed", "liberties", "groups", "komi"]


def naive_replays(shape, games):
    request = json.dumps({"shape": shape, "games": games}).encode()
    return json.loads(subprocess.check_output(["node", Path(__file__).with_name("naive.mjs")], input=request))


def row_of(arrays, row):
    return {name: array[row] for name, array in arrays.items()}


def play(env, steps):
    """Returns each finished game's actions, its observations up to the final one, and its last step's results."""
    observations = env.reset()
    running = [([], []) for _ in range(env.num_envs)]
    finished = []
    for _ in range(steps):
        actions = env.sample_actions()
        for game, (moves, seen) in enumerate(running):
            moves.append(int(actions[game]))
            seen.append(row_of(observations, game))
        observations, rewards, terminated, truncated, info = env.step(actions)
        assert not rewards[~terminated].any()
        for row, game in enumerate(np.flatnonzero(terminated | truncated)):
            moves, seen = running[game]
            results = {name: info[name][game] for name in ("winner", "score", "length")}
            results.update(reward=rewards[game], terminated=terminated[game], truncated=truncated[game])
            finished.append((moves, [*seen, row_of(info["final_observation"], row)], results))
            running[game] = ([], [])
    return finished


@pytest.mark.parametrize(
    ("shape", "komi", "until"), [((3, 3, 3), 0, "settled"), ((3, 3, 1), 0.5, "passes"), ((4, 3, 2), -2, "quiet")]
)
def test_agrees_with_the_naive_engine(shape, komi, until):
    with trigo.VectorEnv(shape, 8, komi, until, seed=7) as env:
        games = play(env, 150)
    pass_action = env.num_actions - 1
    kos = 0
    assert len(games) > 20
    for (moves, seen, results), positions in zip(games, naive_replays(shape, [moves for moves, _, _ in games])):
        for ply, (observation, naive) in enumerate(zip(seen, positions)):
            black, white, ko = observation["planes"].reshape(3, -1)
            assert (black + 2 * white).tolist() == naive["stones"]
            assert observation["player"] == [-1, 1][naive["player"] - 1]
            assert observation["passed"] == (moves[:ply][-1:] == [pass_action])
            assert observation["komi"] == komi
            assert observation["groups"].ravel().tolist() == naive["groups"]
            assert observation["liberties"].ravel().tolist() == naive["liberties"]
            if ply < len(moves):
                assert np.flatnonzero(observation["action_mask"]).tolist() == [*naive["legal"], pass_action]
            kos += int(ko.sum())
        area = positions[-1]["area"]
        assert moves[-2:] == [pass_action] * 2 or (until != "passes" and area["neutral"] == 0)
        score = area["white"] - area["black"]
        winner = np.sign(score + komi)
        mover = 1 if len(moves) % 2 == 0 else -1
        expected = {"winner": winner, "score": score, "length": len(moves), "reward": mover * winner}
        assert results == {**expected, "terminated": True, "truncated": False}
    assert kos > 0


@pytest.mark.parametrize("until", ["settled", "quiet", "passes"])
def test_replays_a_generated_game_to_the_rows_of_its_export(until):
    trigo.generate("tidy", board="4x3x3", count=1, until=until, komi=1.5, seed=2, output="games")
    trigo.export("games", "set", format="npz", with_="features", quiet=True)
    shard = np.load(next(Path("set").glob("*.npz")))
    with trigo.VectorEnv("4x3x3", 1, 1.5, until) as env:
        observations, endings = env.reset(), []
        for row, move in enumerate(shard["move"]):
            for name in INPUTS:
                np.testing.assert_array_equal(observations[name], shard[name][row : row + 1], name)
                assert observations[name].dtype == shard[name].dtype
            observations, _, terminated, _, _ = env.step([move])
            endings.append(terminated[0])
    assert np.flatnonzero(endings).tolist() == [len(endings) - 1]
    assert not observations["planes"].any()


@pytest.mark.parametrize(
    ("moves", "action", "cause"),
    [
        ([4], 4, "White cannot play 00: the point is taken"),
        ([1, 8, 3], 0, "White cannot play aa: it is suicide"),
        ([3, 0, 9, 2, 9, 4, 1], 0, "White cannot play aa: it retakes a ko"),
        ([], 10, "The actions are 0 to 9"),
        ([], -1, "The actions are 0 to 9"),
        ([], 2**32, "The actions are 0 to 9"),
    ],
)
def test_an_illegal_action_changes_no_game(moves, action, cause):
    with trigo.VectorEnv("3x3", 3) as env:
        env.reset()
        for move in moves:
            env.step([move] * 3)
        before = [env.tgn(game) for game in range(3)]
        with pytest.raises(trigo.IllegalAction, match=f"illegal in game 2. {cause}") as raised:
            env.step([9, 9, action])
        assert raised.value.game == 2
        assert [env.tgn(game) for game in range(3)] == before
        assert env.step([9, 9, 9])[0]["passed"].all()


def test_truncates_without_a_reward():
    with trigo.VectorEnv("3x3", 1, max_moves=1) as env:
        env.reset()
        _, rewards, terminated, truncated, info = env.step([4])
    assert (rewards[0], terminated[0], truncated[0], info["score"][0]) == (0, False, True, -9)


def test_a_seed_repeats_the_komi_and_the_sampled_actions():
    with trigo.VectorEnv("3x3", 50, komi="0-3", seed=4) as env:
        draws = [(env.reset(seed)["komi"].tolist(), env.sample_actions().tolist()) for seed in (None, None, 4)]
    assert set(draws[0][0]) == {0, 1, 2, 3}
    assert draws[0] == draws[2] != draws[1]


def test_saves_the_finished_games():
    with trigo.VectorEnv("3x3x2", 4, komi=0.5, until="settled", output="棋谱") as env:
        played = {tuple(moves): results["winner"] for moves, _, results in play(env, 80)}
    assert len(played) > 5
    assert {tuple(game.moves): game.winner for game in trigo.read_games("棋谱")} == played


def test_keeps_a_game_that_cannot_be_saved():
    with trigo.VectorEnv("3x3", 1, output="games") as env:
        env.reset()
        env.step([9])
        shutil.rmtree("games")
        Path("games").touch()
        env.step([9])
        with pytest.raises(trigo.TrigoError, match="games"):
            env.step([0])
        Path("games").unlink()
        assert env.step([0])[0]["planes"].sum() == 1
    assert [game.moves for game in trigo.read_games("games")] == [[9, 9]]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("5*5*", 1), 'board "5\\*5\\*" is not a board'),
        (("5x5", 0), 'num_envs "0" is not a whole number'),
        (("5x5", 1, "fair"), "komi cannot be fair"),
        (("5x5", 1, 0, "dawn"), 'until "dawn" is not one of: settled, quiet, passes'),
    ],
)
def test_names_a_bad_argument(arguments, message):
    with pytest.raises(trigo.UsageError, match=message):
        trigo.VectorEnv(*arguments)


def test_refuses_steps_out_of_order_and_restarts_after_closing():
    env = trigo.VectorEnv("3x3", 2)
    with pytest.raises(trigo.UsageError, match="Call reset first"):
        env.step([0, 0])
    env.reset()
    for actions in ([0], [0.0, 1.0]):
        with pytest.raises(trigo.UsageError, match="step takes 2 integers"):
            env.step(actions)
    env.close()
    with pytest.raises(trigo.UsageError, match="was closed"):
        env.step([0, 0])
    env.reset()
    assert env.step([0, 1])[0]["planes"].sum() == 2
    env.close()
