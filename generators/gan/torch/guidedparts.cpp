#include "generators/gan/torch/guidedparts.h"

namespace tilewright::gan {
namespace {

using namespace boards;
using namespace neural;

constexpr int styleWidth = 128;
constexpr int lockPlanes = 4;
constexpr int criticWidth = 24;
constexpr int patternPlanes = 6;
constexpr int balancerInputs = 9;
/// Added to a logit, it outweighs any field.
constexpr double certain = 200;

Tensor asMaps(const Tensor& perBoard)
{
    return perBoard.unsqueeze(2).unsqueeze(3);
}

/// The empty cells and the blockers.
Tensor kindsOf(const Tensor& maps)
{
    return maps.narrow(1, 0, FirstColour);
}

Tensor coloursOf(const Tensor& maps)
{
    return maps.narrow(1, FirstColour, colourCount);
}

Tensor strongest(const Conditions& conditions, const Tensor& logits)
{
    return (logits == logits.amax(1, true)).to(at::kFloat) * conditions.shape;
}

/// Mean 0 and deviation 1 over each board's cells.
Tensor standardised(const Conditions& conditions, const Tensor& maps)
{
    const auto mean = [&](const Tensor& values) {
        return asMaps((values * conditions.shape).sum({2, 3}) / conditions.cells);
    };
    const Tensor centred = maps - mean(maps);
    return centred * (mean(centred.square()) + 1e-6).rsqrt();
}

} // namespace

Conditions::Conditions(const Planes& planes, Device device)
{
    const std::int64_t batch = std::ssize(planes.counts) / NoCell;
    const Size frame = planes.frame;
    places = tensorOf(planes.places, {batch, Planes::placeCount, frame.height, frame.width}, device);
    locked = tensorOf(planes.locked, {batch, NoCell, frame.height, frame.width}, device);
    mirrors = tensorOf(planes.mirrors, {batch, 2, frame.area()}, device).to(at::kLong);
    counts = tensorOf(planes.counts, {batch, NoCell}, device);
    shape = places.narrow(1, 0, 1).contiguous();
    cells = shape.sum({2, 3});
}

Tensor Conditions::mirrored(const Tensor& maps, int axis) const
{
    return maps.flatten(2)
        .gather(2, mirrors.narrow(1, axis, 1).expand({-1, maps.size(1), -1}))
        .view(maps.sizes());
}

Painter::Painter(const Recipe& recipe, Weights& weights, Random& random)
    : m_style(weights.addLinear("style", recipe.noise + NoCell, styleWidth, random))
    , m_modulation(weights.addLinear("modulation", styleWidth, 2 * recipe.width * recipe.layers + 1, random))
    , m_first(weights.addConvolution("first", Planes::placeCount + lockPlanes, recipe.width, random, 1))
    , m_last(weights.addConvolution("last", recipe.width, NoCell, random, 1))
{
    m_layers.reserve(recipe.layers);
    for (int i = 0; i < recipe.layers; ++i)
        m_layers.push_back(weights.addConvolution(fmt::format("layer{}", i), recipe.width, recipe.width,
                                                  random, i % 2 == 1 ? 3 : 1));
}

Tensor Painter::operator()(const Conditions& conditions, const Tensor& latents, const Tensor& gumbel) const
{
    // Bounds on how bold a pattern can be keep the Balancer's task about the same on every board.
    constexpr double kindSpread = 5;
    constexpr double boldestColour = 2;
    constexpr double boldestClumps = 4;
    const std::int64_t width = m_first.bias.size(0);
    const std::vector<Tensor> modulation =
        asMaps(m_modulation(leaky(m_style(at::cat({latents, 4 * conditions.shares()}, 1))))).split(width, 1);
    const Tensor blockers = conditions.locked.narrow(1, Blocker, 1);
    const Tensor locks = at::cat({blockers, conditions.locked.sum(1, true) - blockers}, 1);

    Tensor maps = m_first(at::cat({conditions.places, locks, conditions.mirrored(locks, 0)}, 1));
    for (size_t i = 0; i < m_layers.size(); ++i) {
        // Kernels that are their own mirror image make symmetry the easy case. One input plane can break it.
        const Convolution layer{(m_layers[i].kernel + m_layers[i].kernel.flip(3)) / 2, m_layers[i].bias};
        maps = maps + layer(at::addcmul(modulation[2 * i], maps, 1 + modulation[2 * i + 1]).relu() *
                            conditions.shape);
    }
    const Tensor fields = m_last(maps.relu());
    const Tensor clumps =
        at::avg_pool2d(gumbel, 3, /*stride=*/1, /*padding=*/1) * (boldestClumps * modulation.back().tanh());
    return at::cat({kindSpread * standardised(conditions, kindsOf(fields)),
                    boldestColour * coloursOf(fields).tanh() + gumbel + clumps},
                   1);
}

Balancer::Balancer(const Recipe& recipe, Weights& weights, Random& random)
    : m_rounds(recipe.corrections)
    , m_hidden(weights.addLinear("balancer.hidden", balancerInputs, 32, random))
    , m_step(weights.addLinear("balancer.step", 32, 1, random))
{}

Balancer::Result Balancer::operator()(const Conditions& conditions, const Tensor& fields,
                                      const Tensor& counts) const
{
    const Tensor& cells = conditions.cells;
    const Tensor isColour =
        (at::arange(int{NoCell}, counts.options()) >= int{FirstColour}).to(at::kFloat).expand_as(counts);
    const Tensor fixed = fields + certain * (conditions.locked - asMaps((counts == 0).to(at::kFloat)));
    const Tensor lockedPieces = certain * coloursOf(conditions.locked).sum(1, true);
    const auto logitsOf = [&](const Tensor& raised) {
        // The best colour stands at zero, so that the colours' noise cannot fray the edge of a pattern.
        const Tensor colours = coloursOf(raised);
        return at::cat({kindsOf(raised), colours - colours.amax(1, true) + lockedPieces}, 1);
    };
    const auto logOdds = [&](const Tensor& some) { return ((some + 1) / (cells - some + 1)).log(); };

    Tensor heights = logOdds(counts) * (3 - 2 * isColour);
    Tensor step = at::zeros_like(counts);
    Tensor loss = step.sum();
    Tensor lastGap = at::zeros_like(counts);
    for (int round = 0;; ++round) {
        const Tensor logits = logitsOf(fixed.detach() + asMaps(heights));
        const Tensor actual = strongest(conditions, logits).sum({2, 3});
        // Counts have no gradient. This term's is the miscount itself, so each round learns to make that
        // zero.
        loss = loss + (step * (actual - counts)).mean();
        if (round == m_rounds)
            return {logitsOf(fixed + asMaps(heights)), loss};
        const Tensor chances = logits.softmax(1);
        const Tensor slope = (chances * (1 - chances) * conditions.shape).sum({2, 3});
        const Tensor gap = logOdds(counts) - logOdds(actual);
        const Tensor seen = at::stack({counts / cells, gap, ((counts - actual) / (slope + 1)).clamp(-8, 8),
                                       8 * slope / cells, isColour, at::full_like(counts, round / 2.0),
                                       step.detach(), lastGap, (gap * lastGap).sign()},
                                      2);
        lastGap = gap;
        step = gap * at::softplus(m_step(leaky(m_hidden(seen))).squeeze(2));
        heights = heights + step.detach();
    }
}

Tensor chosenTiles(const Conditions& conditions, const Tensor& logits)
{
    const Tensor soft = logits.softmax(1) * conditions.shape;
    return strongest(conditions, logits) + (soft - soft.detach());
}

Critic::Critic(Weights& weights, Random& random)
    : m_first(weights.addConvolution("first", patternPlanes + 4, criticWidth, random))
    , m_second(weights.addConvolution("second", criticWidth, criticWidth, random))
    , m_hidden(weights.addLinear("hidden", criticWidth + FirstColour, 64, random))
    , m_score(weights.addLinear("score", 64, 1, random))
{}

Tensor Critic::operator()(const Conditions& conditions, const Tensor& boards) const
{
    // It is shown which cells match, not which colour they have: symmetry and islands are products of cells,
    // which convolutions would be slow to discover.
    const Tensor blockers = boards.narrow(1, Blocker, 1);
    const Tensor colours = coloursOf(boards);
    const auto matchesNext = [&](at::IntArrayRef shift) {
        return (colours * at::constant_pad_nd(colours, shift)).sum(1, true);
    };
    const Tensor patterns = at::cat({kindsOf(boards), (blockers - conditions.mirrored(blockers, 0)).square(),
                                     (blockers - conditions.mirrored(blockers, 1)).square(),
                                     matchesNext({-1, 1, 0, 0}), matchesNext({0, 0, -1, 1})},
                                    1);
    const Tensor maps = at::cat({patterns * conditions.shape, conditions.places.narrow(1, 0, 4)}, 1);
    const Tensor pooled =
        (leaky(m_second(leaky(m_first(maps)))) * conditions.shape).sum({2, 3}) * conditions.cells.rsqrt();
    return m_score(leaky(m_hidden(at::cat({pooled, 4 * kindsOf(conditions.shares())}, 1))));
}

} // namespace tilewright::gan
