#include "generators/sturgeon/sturgeon.h"

#include "core/genres/genre.h"
#include "core/genres/projection.h"
#include "generators/patterns/collapse.h"
#include "generators/patterns/lockedwave.h"
#include "generators/sturgeon/stripformula.h"

#include <set>

namespace tilewright::sturgeon {
namespace {

using namespace patterns;

/// A formula for a whole long level would have millions of clauses, so it is solved in strips of about this
/// size.
constexpr int cellsPerStrip = 512;
constexpr double conflictsPerSolve = 1500;
constexpr int mostRetreats = 12;

enum class Shape { Automatic, Ring, Block };

const ParameterInfo& shapeParameter()
{
    static const ParameterInfo parameter{
        "patterns",
        "Patterns",
        "A cell with its ring of 8, or blocks of 2x2; auto takes blocks where rings allow few levels",
        0,
        {0, 2},
        true,
        {},
        {"auto", "ring", "block"}};
    return parameter;
}

/// A small example has so few rings that they often allow little but itself.
bool ringsLeaveRoom(const ExampleGenerator& generator, const Request& request,
                    const ExecutionContext& execution)
{
    constexpr size_t trials = 12;
    try {
        const LockedWave rings = LockedWave::of(generator, request, 3, true, execution.stop);
        std::set<std::uint64_t> levels;
        for (size_t trial = 0; trial < trials; ++trial) {
            Wave copy = rings.wave;
            Random random(trial);
            collapse(copy, 1, random, execution.stop);
            levels.insert(fingerprint(copy.level()));
        }
        return 3 * levels.size() >= 2 * trials;
    } catch (const Unsatisfiable&) {
        return false;
    }
}

int patternSide(const ExampleGenerator& generator, const Request& request, const ExecutionContext& execution)
{
    const auto shape = static_cast<Shape>(static_cast<int>(shapeParameter().valueIn(request.parameters)));
    const int least = generator.game().genre().patternSide();
    if (shape == Shape::Automatic)
        return least >= 3 || ringsLeaveRoom(generator, request, execution) ? 3 : 2;
    return shape == Shape::Ring ? 3 : 2;
}

const ParameterInfo& slackParameter()
{
    static const ParameterInfo parameter{
        "slack",
        "Count slack",
        "How far a tile's share may stray from the examples', as a part of that share",
        0.5,
        {0, 1}};
    return parameter;
}

class StripProposer : public SingleProposer
{
public:
    StripProposer(const ExampleGenerator& generator, const Request& request,
                  const ExecutionContext& execution)
        : m_start(LockedWave::of(generator, request, patternSide(generator, request, execution), true,
                                 execution.stop))
        , m_slack(slackParameter().valueIn(request.parameters))
        , m_conflicts(static_cast<int>(std::clamp(conflictsPerSolve * request.effort, 100.0, 1e8)))
        , m_stop(execution.stop)
        , m_shares(generator.game().tileCount())
        , m_rows(request.size().height)
    {
        const Size size = request.size();
        m_stripWidth = std::min(size.width + 2,
                                std::max(3 * m_start.patterns->side(), cellsPerStrip / (size.height + 2)));
        double cells = 0;
        for (const Example& example : generator.examples()) {
            cells += example.level.area();
            for (const Tile tile : example.level.cells())
                ++m_shares[tile];
            const Level fitted = atHeight(generator.game(), example.level, size.height);
            for (int i = 0; i < fitted.area(); ++i)
                m_rows[i / fitted.width()].push_back(fitted[i]);
        }
        for (double& share : m_shares) {
            share /= cells;
            // The count of a tile that fills most of the level follows from the others, and costs the most.
            const bool counted = share > 0 && share < 2.0 / 3;
            m_countLimits.push_back(counted ? static_cast<int>(2.5 * share * m_stripWidth * size.height) + 4
                                            : 0);
        }
    }

    Batching pace() const override { return {.batch = 1, .workPerCell = 1000}; }

protected:
    Level make(SampleRequest& sample) const override
    {
        Wave wave = m_start.wave;
        addLocks(wave, sample.sketch);
        StripFormula formula(wave, m_stripWidth, m_countLimits, sample.random);

        // Columns are those of the level with its border. The last ones of a strip only show that it can go
        // on, and are solved again with the next.
        const int width = wave.size().width + 2;
        const int lookAhead = m_stripWidth / 4;
        std::vector<std::pair<int, size_t>> progress{{0, wave.trail().size()}};
        for (int retreats = 0; progress.back().first < width;) {
            const int done = progress.back().first;
            const int left = std::clamp(done - m_start.patterns->side() + 1, 0, width - m_stripWidth);
            const int end = left + m_stripWidth == width ? width : left + m_stripWidth - lookAhead;
            const auto strip = formula.solve(allowedIn(wave, left), guess(sample.random),
                                             constraints(wave, left), m_conflicts, m_stop);
            if (strip && fix(wave, *strip, left, end)) {
                progress.emplace_back(end, wave.trail().size());
                continue;
            }
            if (progress.size() > 1 && (!strip || retreats % 2 == 1))
                progress.pop_back();
            wave.undoTo(progress.back().second);
            sample.abandoned = ++retreats > mostRetreats || m_stop.stop_requested();
            if (sample.abandoned)
                break;
        }
        return wave.level();
    }

private:
    Grid<Symbols> allowedIn(const Wave& wave, int left) const
    {
        Grid<Symbols> allowed({m_stripWidth, wave.size().height + 2});
        for (int i = 0; i < allowed.area(); ++i)
            allowed[i] = wave.symbolsAt(allowed.cellAt(i) + Cell{left - 1, -1});
        return allowed;
    }

    /// Tiles drawn as they occur in each row, from which the solver starts.
    Grid<Symbol> guess(Random& random) const
    {
        Grid<Symbol> symbols({m_stripWidth, static_cast<int>(m_rows.size()) + 2});
        for (int i = m_stripWidth; i < symbols.area() - m_stripWidth; ++i)
            symbols[i] = random.pick(m_rows[i / m_stripWidth - 1]);
        return symbols;
    }

    /// What the strip must hold for the counts to be right from the level's start to the strip's end.
    std::vector<CountConstraint> constraints(const Wave& wave, int left) const
    {
        const Size size = wave.size();
        const TileCounts before =
            left > 1 ? countTiles(wave.level().window({}, {left - 1, size.height})) : TileCounts();
        const double cells = std::min(size.width, left + m_stripWidth - 1) * size.height;
        std::vector<CountConstraint> all;
        for (Tile tile = 0; tile < std::ssize(m_shares); ++tile) {
            const double expected = cells * m_shares[tile];
            all.push_back({tile, static_cast<int>(std::floor((1 - m_slack) * expected)) - before[tile],
                           static_cast<int>(std::ceil((1 + m_slack) * expected)) - before[tile]});
        }
        return all;
    }

    static bool fix(Wave& wave, const Grid<Symbol>& strip, int left, int end)
    {
        for (int i = 0; i < strip.area(); ++i) {
            const Cell cell = strip.cellAt(i) + Cell{left - 1, -1};
            if (cell.x + 1 < end && wave.size().contains(cell) && !wave.requireTile(cell, strip[i]))
                return false;
        }
        return true;
    }

    LockedWave m_start;
    double m_slack;
    int m_conflicts;
    std::stop_token m_stop;
    int m_stripWidth = 0;
    std::vector<double> m_shares;
    std::vector<int> m_countLimits;
    std::vector<std::vector<Tile>> m_rows;
};

} // namespace

Sturgeon::Sturgeon()
    : ExampleMethod(
          {"sturgeon",
           "Sturgeon",
           "A SAT solver fits the examples' patterns together, with about their numbers of each tile.",
           {shapeParameter(), slackParameter()}})
{}

std::unique_ptr<Generator> Sturgeon::load(const Game& game, const GeneratorSource& source) const
{
    return std::make_unique<DirectGenerator<StripProposer>>(game, examplesFrom(game, source));
}

} // namespace tilewright::sturgeon
