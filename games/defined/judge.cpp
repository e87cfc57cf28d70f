#include "games/defined/judge.h"

#include "core/distances.h"
#include "core/text.h"
#include "games/defined/footing.h"
#include "games/defined/search.h"

#include <fmt/format.h>
#include <map>

namespace tilewright::defined {
namespace {

/// A level that cannot be won is further from playable than one that only misses a requirement.
constexpr int defectsPerGoal = 20;
constexpr int defectsPerRequirement = 4;

std::vector<Cell> cellsOf(const Level& level, TileMask tiles)
{
    return level.where([tiles](Tile tile) { return holds(tiles, tile); });
}

class Judge
{
public:
    Judge(const Definition& definition, const Level& level, const Budget& budget, const std::stop_token& stop)
        : m_definition(definition)
        , m_level(level)
        , m_budget(budget)
        , m_stop(stop)
    {}

    Analysis decide()
    {
        checkFooting();
        if (m_definition.info.hasPlay)
            play(Board(m_definition, m_level));
        if (!m_reasons.empty()) {
            m_analysis.verdict = Verdict::Unplayable;
            m_analysis.reason = join(m_reasons, "; ");
        } else if (m_gaveUp) {
            m_analysis.reason = m_stop.stop_requested()
                                    ? "the search was cancelled"
                                    : fmt::format("no answer within {} positions", m_analysis.nodes);
            m_analysis.defects = 1;
        } else {
            m_analysis.verdict = Verdict::Playable;
            for (const Measure& measure : m_definition.measures)
                m_analysis.metrics.push_back(valueOf(measure));
            return m_analysis;
        }
        m_analysis.solution.clear();
        return m_analysis;
    }

private:
    /// "The key", or "2 keys".
    std::string nameOf(const std::vector<Cell>& cells) const
    {
        TileMask tiles = 0;
        for (const Cell cell : cells)
            tiles |= maskOf(m_level[cell]);
        const TileGroup group = m_definition.groupOf(tiles);
        if (cells.size() > 1)
            return counted(std::ssize(cells), group.singular, group.plural);
        return (std::ranges::count(m_level.cells(), m_level[cells.front()]) == 1 ? "the " : "1 ") +
               group.singular;
    }

    void blame(const std::vector<Cell>& cells, std::string_view one, std::string_view several = {})
    {
        if (cells.empty())
            return;
        m_reasons.push_back(
            fmt::format("{} {}", nameOf(cells), cells.size() > 1 && !several.empty() ? several : one));
        m_analysis.faults.insert(m_analysis.faults.end(), cells.begin(), cells.end());
        m_analysis.defects += defectsPerRequirement * static_cast<int>(cells.size());
    }

    void checkFooting()
    {
        if (std::ranges::count(m_definition.requirements, Requirement::Kind::Standing, &Requirement::kind) ==
            0)
            return;
        std::map<Tile, std::vector<Cell>> afloat;
        for (int i = 0; i < m_level.area(); ++i) {
            if (lacksFooting(m_definition, m_level, m_level.cellAt(i)))
                afloat[m_level[i]].push_back(m_level.cellAt(i));
        }
        for (const auto& [tile, cells] : afloat)
            blame(cells, "has nothing to stand on", "have nothing to stand on");
    }

    SearchResult look(const Board& board, const SearchOptions& options, Budget budget)
    {
        SearchResult findings = search(board, board.start(), options, budget, m_stop);
        m_analysis.nodes += findings.nodes;
        m_gaveUp = m_gaveUp || findings.gaveUp;
        return findings;
    }

    SearchOptions searchOptionsFor(const Board& board, bool afterWinning) const
    {
        TileMask tiles = 0;
        for (const Requirement& each : m_definition.requirements)
            tiles |= each.kind == Requirement::Kind::Reachable && each.evenAfterWinning == afterWinning
                         ? each.tiles
                         : 0;
        return {tiles == 0 ? std::vector<int>() : board.placesOf(tiles), afterWinning};
    }

    static std::vector<Cell> untouched(const Board& board, const SearchResult& findings,
                                       const std::vector<int>& places, int goalsMet = 0)
    {
        std::vector<Cell> cells;
        for (const int place : places) {
            if (findings.touched[place] <= goalsMet)
                cells.push_back(board.cellOf(place));
        }
        return cells;
    }

    void play(const Board& board)
    {
        std::array searches{searchOptionsFor(board, false), searchOptionsFor(board, true)};
        if (searches[0].toTouch.empty())
            std::swap(searches[0], searches[1]);
        const SearchResult findings = look(board, searches[0], m_budget);
        if (findings.gaveUp)
            return;
        if (!findings.solution)
            explainDefeat(board, findings);
        blame(untouched(board, findings, searches[0].toTouch), "cannot be reached");
        if (!searches[1].toTouch.empty()) {
            if (const SearchResult further = look(board, searches[1], m_budget); !further.gaveUp)
                blame(untouched(board, further, searches[1].toTouch), "cannot be reached");
        }
        if (!findings.solution)
            return;
        if (findings.solution->empty()) {
            m_reasons.emplace_back("the level is won before the first move");
            m_analysis.defects += defectsPerGoal;
        }
        m_analysis.solution = *findings.solution;
        m_analysis.optimal = findings.optimal;
        checkNeeds(board);
    }

    void explainDefeat(const Board& board, const SearchResult& findings)
    {
        const int met = findings.goalsMet;
        const auto& [kind, tiles] = m_definition.goals[met];
        const std::vector<int>& places = board.placesOfGoal(met);
        const TileGroup group = m_definition.groupOf(tiles);
        m_analysis.defects += defectsPerGoal * (static_cast<int>(m_definition.goals.size()) - met);

        const std::vector<Cell> lost =
            untouched(board, findings, places, kind == Goal::Kind::Reach ? met : 0);
        if (places.empty()) {
            m_reasons.push_back("no " + group.singular);
        } else if (kind == Goal::Kind::Cover) {
            const std::vector<std::uint8_t> dead = board.deadPlaces(met);
            std::vector<Cell> stuck = cellsOf(m_level, m_definition.tilesWith(Role::Crate));
            std::erase_if(stuck, [&](Cell cell) { return dead[board.placeOf(cell)] == 0; });
            blame(stuck, "can never be pushed onto a " + group.singular);
            if (stuck.empty())
                m_reasons.push_back(fmt::format("no order of pushes covers every {}", group.singular));
        } else if (lost.empty()) {
            m_reasons.push_back(
                fmt::format("each {} can be reached, but no one way takes in all", group.singular));
            m_analysis.faults = cellsOf(m_level, tiles);
        } else {
            const bool isTooLate = met > 0 && untouched(board, findings, places).size() < lost.size();
            blame(lost, isTooLate ? "cannot be reached after the " +
                                        m_definition.groupOf(m_definition.goals[met - 1].tiles).singular
                                  : "cannot be reached");
            blameLostKeys(board, findings, tiles);
        }
    }

    void blameLostKeys(const Board& board, const SearchResult& findings, TileMask blamed)
    {
        TileMask keys = 0;
        for (const Cell door : untouched(board, findings, board.placesOf(m_definition.tilesWith(Role::Door))))
            keys |= m_definition.tiles[m_level[door]].keys;
        blame(untouched(board, findings, board.placesOf(keys & ~blamed)), "cannot be reached");
    }

    std::vector<int> trailOf(const Board& board) const
    {
        std::vector<Board::Word> state = board.start();
        std::vector<int> trail{static_cast<int>(Board::poseIn(state).place)};
        for (const char letter : lowerCase(m_analysis.solution))
            board.step(state, letter, trail);
        std::ranges::sort(trail);
        return trail;
    }

    void checkNeeds(const Board& board)
    {
        TileMask needed = 0;
        for (const Requirement& each : m_definition.requirements)
            needed |= each.kind == Requirement::Kind::Needed ? each.tiles : 0;
        if (needed == 0 &&
            std::ranges::count(m_definition.measures, Measure::Kind::Doors, &Measure::kind) == 0)
            return;
        const std::vector<int> trail = trailOf(board);
        const auto isOnTrail = [&trail](int place) { return std::ranges::binary_search(trail, place); };
        m_doors = std::ranges::count_if(board.placesOf(m_definition.tilesWith(Role::Door)), isOnTrail);

        // These searches share one budget between them.
        const std::int64_t lastNode = m_analysis.nodes + m_budget.nodes;
        std::vector<Cell> spare;
        for (const int place : board.placesOf(needed)) {
            if (!isOnTrail(place) || look(board, {.avoided = place}, {lastNode - m_analysis.nodes}).solution)
                spare.push_back(board.cellOf(place));
        }
        blame(spare, "can be bypassed");
    }

    double valueOf(Measure measure) const
    {
        const std::string& moves = m_analysis.solution;
        switch (measure.kind) {
        case Measure::Kind::Moves:
            return static_cast<double>(moves.size());
        case Measure::Kind::Turns: {
            std::string ways = lowerCase(moves);
            std::erase_if(ways, [](char letter) { return !directionOf(letter); });
            return static_cast<double>(
                std::max<std::int64_t>(1, std::ranges::unique(ways).begin() - ways.begin()) - 1);
        }
        case Measure::Kind::Jumps:
            return static_cast<double>(std::ranges::count(moves, 'j'));
        case Measure::Kind::Pushes:
        case Measure::Kind::Climbs: {
            const bool fits = (measure.kind == Measure::Kind::Climbs) ==
                              (m_definition.movement.view == Movement::View::Side);
            return static_cast<double>(std::ranges::count_if(
                moves, [fits](char letter) { return fits && letter >= 'A' && letter <= 'Z'; }));
        }
        case Measure::Kind::Doors:
            return static_cast<double>(m_doors);
        case Measure::Kind::Count:
            return static_cast<double>(std::ranges::count_if(
                m_level.cells(), [&](Tile tile) { return holds(measure.tiles, tile); }));
        case Measure::Kind::Distance:
            return distanceTo(measure.tiles);
        case Measure::Kind::Checker:
            break;
        }
        return 0;
    }

    /// Only walls block. The area stands for no way at all.
    int distanceTo(TileMask tiles) const
    {
        const Grid<int> steps =
            walkingDistances(m_level, cellsOf(m_level, m_definition.tilesWith(Role::Player)).front(),
                             m_definition.tilesWith(Role::Wall));
        int nearest = m_level.area();
        for (int i = 0; i < m_level.area(); ++i)
            nearest =
                holds(tiles, m_level[i]) && steps[i] != unreachable ? std::min(nearest, steps[i]) : nearest;
        return nearest;
    }

    const Definition& m_definition;
    const Level& m_level;
    const Budget& m_budget;
    const std::stop_token& m_stop;
    Analysis m_analysis;
    std::vector<std::string> m_reasons;
    std::int64_t m_doors = 0;
    bool m_gaveUp = false;
};

} // namespace

Analysis judge(const Definition& definition, const Level& level, const Budget& budget,
               const std::stop_token& stop)
{
    return Judge(definition, level, budget, stop).decide();
}

std::optional<Analysis> checkMetrics(const Definition& definition, Size size, const Analysis& analysis)
{
    std::vector<std::string> reasons;
    double miss = 0;
    for (const Requirement& each : definition.requirements) {
        if (each.kind != Requirement::Kind::Metric)
            continue;
        const double value = analysis.metrics[each.metric];
        const int least = each.bounds.least.valueAt(size);
        const int bound = value < least ? least : each.bounds.most.valueAt(size);
        if (value >= least && value <= bound)
            continue;
        reasons.push_back(fmt::format("{} is {}, and must be at {} {}",
                                      definition.info.metrics[each.metric].name, formatNumber(value),
                                      value < least ? "least" : "most", bound));
        miss += std::abs(value - bound);
    }
    if (reasons.empty())
        return std::nullopt;
    Analysis refusal = Analysis::unplayable(join(reasons, "; "), {},
                                            static_cast<int>(std::clamp<double>(miss, 1, defectsPerGoal)));
    refusal.nodes = analysis.nodes;
    return refusal;
}

} // namespace tilewright::defined
