#include "generators/markov/markov.h"

#include <unordered_map>

namespace tilewright::markov {
namespace {

const ParameterInfo& backOffParameter()
{
    static const ParameterInfo parameter = ParameterInfo::toggle(
        "back_off", "Back off",
        "Where the examples never had these neighbours, go by fewer of them rather than draw floor", false);
    return parameter;
}

/// The neighbours that a tile depends on, from the one that matters most.
constexpr std::array<Cell, 3> neighbours{{{0, 1}, {-1, 0}, {-1, 1}}};

/// The first few neighbours of a cell as one number.
std::uint32_t contextOf(const Level& level, Cell cell, size_t count)
{
    constexpr Tile outside = 255;
    std::uint32_t context = 1;
    for (const Cell offset : std::span(neighbours).first(count))
        context = context << 8 | level.valueOr(cell + offset, outside);
    return context;
}

class Chain : public SingleProposer
{
public:
    Chain(const ExampleGenerator& generator, const Request& request, const ExecutionContext& /*execution*/)
        : m_floor(generator.game().firstTile(TileKind::Floor))
        , m_fewestNeighbours(backOffParameter().valueIn(request.parameters) != 0 ? 1 : neighbours.size())
        , m_barred(pinnedMarkers(generator.game(), request.sketch))
    {
        for (const Example& example : generator.examples()) {
            const Level level = withoutTiles(generator.game(), example.level, m_barred);
            for (int i = 0; i < level.area(); ++i) {
                for (size_t count = m_fewestNeighbours; count <= neighbours.size(); ++count)
                    m_followers[contextOf(level, level.cellAt(i), count)].push_back(level[i]);
            }
        }
    }

    Batching pace() const override { return {.workPerCell = 2}; }

protected:
    Level make(SampleRequest& sample) const override
    {
        Level level(sample.sketch.size());
        for (int y = level.height() - 1; y >= 0; --y) {
            for (Cell cell{0, y}; cell.x < level.width(); ++cell.x) {
                const Tile tile = sample.sketch.isLocked(cell) ? sample.sketch.level[cell]
                                                               : draw(level, cell, sample.random);
                level[cell] = holds(m_barred, tile) ? m_floor : tile;
            }
        }
        return level;
    }

private:
    Tile draw(const Level& level, Cell cell, Random& random) const
    {
        for (size_t count = neighbours.size(); count >= m_fewestNeighbours; --count) {
            if (const auto seen = m_followers.find(contextOf(level, cell, count)); seen != m_followers.end())
                return random.pick(seen->second);
        }
        return m_floor;
    }

    Tile m_floor;
    size_t m_fewestNeighbours;
    /// Markers that stand in the sketch. To their neighbours they are floor.
    TileMask m_barred;
    /// Every tile that was seen in each context, as often as it was.
    std::unordered_map<std::uint32_t, std::vector<Tile>> m_followers;
};

} // namespace

Markov::Markov()
    : ExampleMethod({"markov",
                     "Markov chain",
                     "Draws each tile by what followed its neighbours in the examples.",
                     {backOffParameter()}})
{}

std::unique_ptr<Generator> Markov::load(const Game& game, const GeneratorSource& source) const
{
    return std::make_unique<DirectGenerator<Chain>>(game, examplesFrom(game, source));
}

} // namespace tilewright::markov
