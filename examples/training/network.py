"""A small network for any board, under the contract of docs/models.md.

Each layer mixes a point with the sum of its neighbours, and every other layer with its group and the whole board.
So rotations and reflections need no augmenting, and the cost grows with the points alone.

The workbench has a kernel of its own for this network, at any width and depth. Change anything else, and your model
runs on the general runtime.
"""

import torch
from torch import nn

INPUTS = ["planes", "player", "passed", "liberties", "groups", "komi"]
OUTPUTS = ["policy", "value", "ownership", "score"]
FEATURES = 29
KOMI_FEATURE = 20
POOLED = 16


class AddRows(torch.autograd.Function):
    """Adds each row to the row that `index` names. PyTorch's own export of this goes number by number."""

    @staticmethod
    def forward(context, zeros, index, rows):
        context.save_for_backward(index)
        return zeros.index_add(0, index[:, 0], rows)

    @staticmethod
    def backward(context, gradient):
        return None, None, gradient.index_select(0, context.saved_tensors[0][:, 0])

    @staticmethod
    def symbolic(graph, zeros, index, rows):
        return graph.op("ScatterND", zeros, index, rows, reduction_s="add").setType(zeros.type())


class NeighbourSum(torch.autograd.Function):
    """Sums each point's neighbours in [X, Y, Z, rest], in place. Being symmetric, it is its own gradient."""

    @staticmethod
    def forward(context, cube):
        total = torch.zeros_like(cube)
        for axis in range(3):
            source, target = cube.movedim(axis, 0), total.movedim(axis, 0)
            target[1:].add_(source[:-1])
            target[:-1].add_(source[1:])
        return total

    @staticmethod
    def backward(context, gradient):
        return NeighbourSum.apply(gradient)


class Grid:
    """The ways to mix the points of a batch. Values are rows of channels, ordered by point and then by position."""

    def __init__(self, groups):
        self.batch, self.x, self.y, self.z = groups.shape
        self.lines = [self.line(size, groups.device) for size in (self.x, self.y, self.z)]
        self.heads = (groups.long().flatten(1).t() * self.batch + torch.arange(self.batch, device=groups.device)).flatten()
        self.index = self.heads[:, None]

    @staticmethod
    def line(size, device):
        steps = torch.arange(size, device=device)
        return ((steps[:, None] - steps).abs() == 1).float()

    def rows(self, array):
        return array.flatten(1).t().reshape(-1, 1).float()

    def points(self, rows):
        return rows.reshape(-1, self.batch, int(rows.shape[1]))

    def neighbour_sum(self, rows):
        if not torch.onnx.is_in_onnx_export():
            return NeighbourSum.apply(rows.reshape(self.x, self.y, self.z, -1)).reshape(rows.shape)
        # The same sums as products, which ONNX runtimes do faster.
        along_x, along_y, along_z = self.lines
        x = along_x @ rows.reshape(self.x, -1)
        y = along_y @ rows.reshape(self.x, self.y, -1)
        z = along_z @ rows.reshape(self.x * self.y, self.z, -1)
        return (x.flatten() + y.flatten() + z.flatten()).reshape(-1, int(rows.shape[1]))

    def around(self, rows):
        """The rows of each point's six neighbours, as [6, rows, channels], with zeros beyond the edge."""
        padded = nn.functional.pad(rows.reshape(self.x, self.y, self.z, -1), (0, 0, 1, 1, 1, 1, 1, 1))
        inner, sides = slice(1, -1), (slice(None, -2), slice(2, None))
        views = [padded[tuple(side if i == axis else inner for i in range(3))] for axis in range(3) for side in sides]
        return torch.stack(views).reshape(6, -1, int(rows.shape[1]))

    def group_sum(self, rows):
        return AddRows.apply(torch.zeros_like(rows), self.index, rows).index_select(0, self.heads)


def junctions(grid, mine, theirs, size, liberties):
    """What a stone at each point would join or cut. Sums over neighbours cannot tell one group from two."""
    group, *values = grid.around(torch.cat([grid.index.float() + 1, mine, theirs, size, liberties], 1)).unbind(2)
    is_mine, is_theirs, size, liberties = values
    is_first = torch.stack([1 - (group[:side] == group[side]).float().sum(0).clamp(max=1) for side in range(1, 6)])
    is_first = torch.cat([torch.ones_like(is_first[:1]), is_first])
    columns = []
    for counted in (is_mine * is_first, is_theirs * is_first):
        sizes, breaths = counted * size, counted * liberties
        amounts = [sizes.sum(0) - sizes.max(0)[0], breaths.sum(0) - breaths.max(0)[0], breaths.sum(0)]
        columns += [(counted.sum(0) - 1).clamp(min=0), *((1 + amount).log() / 2 for amount in amounts)]
    return torch.stack(columns, 1)


def features(grid, planes, player, passed, liberties, bonus):
    """Returns what each point shows from the mover's side, and who owns it as the board stands."""
    is_white = (player.float() > 0).float()[:, None, None, None]
    black, white, ko = planes.float().unbind(1)
    mine = grid.rows(black + is_white * (white - black))
    theirs = grid.rows(black + white) - mine
    empty, one = 1 - mine - theirs, torch.ones_like(mine)
    near = grid.neighbour_sum(torch.cat([mine, theirs, one], 1))
    totals = grid.group_sum(torch.cat([near[:, :2], one], 1))
    touches, size = totals[:, :2].clamp(max=1) * empty, totals[:, 2:]
    owner = mine - theirs + touches[:, :1] - touches[:, 1:]
    count = grid.rows(liberties)
    breath = torch.cat([(count == torch.tensor([1.0, 2.0, 3.0], device=count.device)).float(), (1 + count).log() / 2], 1)
    state = [grid.rows(ko), *(grid.rows(each.float().reshape(-1, 1, 1, 1).expand_as(ko)) for each in (passed, bonus))]
    columns = [mine, theirs, empty, mine * breath, theirs * breath, touches, size.log() / 2, 1 / size, near / 3, *state]
    return torch.cat([*columns, junctions(grid, mine, theirs, size, count)], 1), owner, size.rsqrt()


class Block(nn.Module):
    def __init__(self, channels, is_pooling):
        super().__init__()
        self.own = nn.Linear(channels, channels)
        self.near = nn.Linear(channels, channels, bias=False)
        self.out = nn.Linear(channels, channels, bias=False)
        self.near.weight.data /= 4
        self.out.weight.data /= 2
        self.is_pooling = is_pooling
        if is_pooling:
            self.gather = nn.Linear(channels, POOLED)
            self.group = nn.Linear(POOLED, channels, bias=False)
            self.board = nn.Linear(POOLED, channels, bias=False)
            self.group.weight.data /= 4

    def forward(self, rows, grid, group_scale):
        mixed = self.own(rows).addmm_(grid.neighbour_sum(rows), self.near.weight.t())
        if self.is_pooling:
            pooled = self.gather(rows).relu_()
            mixed = mixed.addmm_(grid.group_sum(pooled) * group_scale, self.group.weight.t())
            mixed = (grid.points(mixed) + self.board(grid.points(pooled).mean(0))).flatten(0, 1)
        return rows.addmm(mixed.relu(), self.out.weight.t())


class Network(nn.Module):
    def __init__(self, channels=32, blocks=6):
        super().__init__()
        self.enter = nn.Linear(FEATURES, channels)
        # Until it has seen games with komi, that input changes nothing.
        self.enter.weight.data[:, KOMI_FEATURE] = 0
        self.blocks = nn.ModuleList(Block(channels, index % 2 == 1) for index in range(blocks))
        self.point_head = nn.Linear(channels, 2 + POOLED)
        self.board_head = nn.Sequential(nn.Linear(POOLED + 4, 32), nn.ReLU(), nn.Linear(32, 2))

    def forward(self, planes, player, passed, liberties, groups, komi):
        grid = Grid(groups)
        side = player.float()[:, None]
        bonus = side * komi[:, None]
        # A lead counts for less on a larger board.
        root = torch.ones_like(groups).float().flatten(1).sum(1, True).sqrt()
        shown, owner_now, group_scale = features(grid, planes, player, passed, liberties, (bonus / root).tanh())
        rows = self.enter(shown)
        for block in self.blocks:
            rows = block(rows, grid, group_scale)
        logits, owner, pooled = grid.points(self.point_head(rows)).split([1, 1, POOLED], 2)
        owner = owner.tanh()
        lead, lead_now = owner.sum(0) + bonus, grid.points(owner_now).sum(0) + bonus
        summary = [pooled.relu().mean(0), lead / root, lead.tanh(), lead_now.clamp(-1, 1), 4 / root]
        pass_logit, value = self.board_head(torch.cat(summary, 1)).split(1, 1)
        return (
            torch.cat([logits[:, :, 0].t(), pass_logit], 1),
            (side * value.tanh())[:, 0],
            (side * owner[:, :, 0].t()).reshape(groups.shape),
            (side * owner.sum(0))[:, 0],
        )


def load_weights(network, weights):
    """Takes on those of a network that may have fewer blocks, channels or features. What is new changes no output yet."""
    grown = network.state_dict()
    for name, tensor in grown.items():
        if name in weights:
            known = weights[name]
            tensor[: len(known)] = 0
            tensor[tuple(slice(size) for size in known.shape)] = known
        elif name.endswith("out.weight"):
            tensor.zero_()
    network.load_state_dict({**weights, **grown})


def export(network, path, position=None):
    """Writes an ONNX file that takes any number of positions, on any board. `position` is a row of a dataset."""
    from exporting import onnx_bytes

    with open(path, "wb") as file:
        file.write(onnx_bytes(network, position))
