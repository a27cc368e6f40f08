import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env

import trigo


def play_at_random(env, seed):
    observation, _ = env.reset(seed=seed)
    env.action_space.seed(seed)
    while True:
        action = env.action_space.sample(observation["action_mask"])
        observation, reward, terminated, truncated, info = env.step(action)
        if terminated or truncated:
            return reward, info


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("opponent", "colour"), [("random", "black"), ("mcts:20", "white")])
def test_passes_the_checks_of_gymnasium(opponent, colour):
    with gymnasium.make("trigo.gym_env:Trigo-v0", board="3x3", opponent=opponent, colour=colour) as env:
        check_env(env.unwrapped)


@pytest.mark.parametrize(("colour", "winner"), [("black", 1), ("white", -1)])
def test_a_random_agent_loses_to_the_network(colour, winner):
    with trigo.GymEnv("4x4x2", "net", colour, komi=0.5, output="games") as env:
        endings = [play_at_random(env, seed) for seed in range(4)]
    assert [(reward, info["winner"]) for reward, info in endings] == [(-1, winner)] * 4
    assert {(game.tags[colour.title()], game.winner) for game in trigo.read_games("games")} == {("Agent", winner)}


def test_an_illegal_action_forfeits_unless_it_is_strict():
    with trigo.GymEnv("3x3", "tidy") as env, trigo.GymEnv("3x3", "tidy", strict=True) as strict:
        for each in (env, strict):
            each.reset(seed=1)
            each.step(4)
        _, reward, terminated, _, info = env.step(4)
        assert (reward, terminated) == (-1, True)
        assert info["termination"] == "forfeit: Black played an illegal move (occupied)"
        with pytest.raises(trigo.UsageError, match="game is over"):
            env.step(9)
        before = strict.tgn()
        with pytest.raises(trigo.IllegalAction, match="the point is taken"):
            strict.step(4)
        assert strict.tgn() == before


def test_plays_against_a_function_and_against_a_module(tmp_path):
    def lowest_point(observations):
        rows = len(observations["player"])
        return np.tile(-10.0 * np.arange(10), (rows, 1)), np.zeros(rows)

    (tmp_path / "bot.mjs").write_text("export default ({ legalMoves }) => legalMoves[0]")
    for opponent in (lowest_point, "./bot.mjs"):
        with trigo.GymEnv("3x3", opponent) as env:
            env.reset()
            assert np.flatnonzero(env.step(0)[0]["planes"][1]).tolist() == [1]


def test_names_an_opponent_that_cannot_play():
    with pytest.raises(trigo.UsageError, match="is not a player"):
        trigo.GymEnv("3x3", "nobody")
    with pytest.raises(trigo.UsageError, match="5×5×5"):
        trigo.GymEnv("5x5x5", "perfect")
