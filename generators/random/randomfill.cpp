#include "generators/random/randomfill.h"

#include "core/pipeline/mutator.h"
#include "generators/examples/examplemethod.h"

namespace tilewright::randomfill {
namespace {

const ParameterInfo& wallsParameter()
{
    static const ParameterInfo parameter{
        "walls", "Walls", "About what share of the cells are walls", 0.28, {0, 0.8}};
    return parameter;
}

class Scatterer : public SingleProposer
{
public:
    Scatterer(const Game& game, const Request& request, const std::stop_token& /*stop*/)
        : m_game(game)
        , m_walls(wallsParameter().valueIn(request.parameters))
    {}

protected:
    Level make(SampleRequest& sample) const override
    {
        // Walls in runs make rooms and ledges, where single ones make only rubble.
        constexpr double runsOn = 0.4;
        Random& random = sample.random;
        const std::vector<double> weights = drawWeights(sample.sketch.size(), random);
        const TileMask solids = m_game.tilesOf(TileKind::Solid);
        Level level(sample.sketch.size());
        for (int i = 0; i < level.area(); ++i) {
            const Cell before =
                level.cellAt(i) -
                (m_game.ruleSummary()->hasGravity || random.chance(0.5) ? Cell{1, 0} : Cell{0, 1});
            const bool copies = level.contains(before) && random.chance(runsOn);
            level[i] = !copies ? random.weighted(weights) : holds(solids, level[before]) ? level[before] : 0;
            // Ledges need headroom.
            if (m_game.ruleSummary()->hasGravity && (level.height() - level.cellAt(i).y) % 2 == 1 &&
                holds(solids, level[i]))
                level[i] = 0;
        }
        level = sample.sketch.enforce(std::move(level));
        Mutator(m_game, sample.sketch.locks, random).mendCounts(level);
        return m_game.mended({level, sample.sketch.locks}).value_or(level);
    }

private:
    std::vector<double> drawWeights(Size size, Random& random) const
    {
        constexpr double largestShare = 0.08;
        std::vector<double> weights(m_game.tileCount());
        for (double& weight : weights)
            weight = random.uniform(0, largestShare);
        // Some games need much of what they allow.
        for (const CountRule& rule : random.chance(0.5) ? m_game.countsToAimFor(size) : CountRules()) {
            for (const Tile tile : rule.most < size.area() && rule.balancedBy.tiles.empty()
                                       ? rule.group.tiles
                                       : std::vector<Tile>())
                weights[tile] = random.uniform(rule.least, rule.most) / size.area() /
                                static_cast<double>(rule.group.tiles.size());
        }
        weights[m_game.firstTile(TileKind::Solid)] = m_walls * random.uniform(0.6, 1.4);
        weights.front() = 0.85 - m_walls;
        return weights;
    }

    const Game& m_game;
    double m_walls;
};

} // namespace

RandomFill::RandomFill()
    : UntrainedMethod(
          {.name = "random",
           .title = "Random fill",
           .summary =
               "Scatters tiles and repairs the result. For games that a file defines; needs no training.",
           .parameters = {wallsParameter()}})
{}

std::unique_ptr<Generator> RandomFill::load(const Game& game, const GeneratorSource& source) const
{
    requireLoadable(game, source, "puzzle games that a file defines");
    return std::make_unique<UntrainedGenerator<Scatterer>>(game);
}

} // namespace tilewright::randomfill
