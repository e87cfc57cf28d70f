#include "generators/backward/levelmaker.h"

#include "core/craft/craft.h"
#include "core/pipeline/verifier.h"
#include "games/sokoban/depth.h"
#include "games/sokoban/sokoban.h"
#include "generators/backward/room.h"

namespace tilewright::backward {
namespace {

/// By what share a level has less floor than looks right for its size.
double emptinessOf(const Level& level, const Locks& locks)
{
    constexpr double floorShare = 0.42;
    int floor = 0;
    int possible = 0;
    for (int i = 0; i < level.area(); ++i) {
        floor += level[i] != sokoban::Wall ? 1 : 0;
        possible += level[i] != sokoban::Wall || locks[i] == Lock::Free ? 1 : 0;
    }
    return std::max(0.0, 1 - floor / (floorShare * std::min(possible, roomiestArea)));
}

} // namespace

LevelMaker::LevelMaker(const Game& game, const Request& request, std::stop_token stop)
    : m_game(game)
    , m_targets(request.targets)
    , m_raw(request.raw)
    , m_stop(std::move(stop))
{}

Batching LevelMaker::pace() const
{
    return {.batch = 1, .workPerCell = 1500};
}

std::optional<Range> LevelMaker::targetOf(int metric) const
{
    const auto target = std::ranges::find(m_targets, metric, &Target::metric);
    return target == m_targets.end() ? std::nullopt : std::optional(target->range);
}

std::vector<PulledLevel> LevelMaker::pullInNewRoom(const Sketch& sketch, Random& random) const
{
    constexpr int mostPulls = 200;
    const int area = sketch.size().area();
    // With more crates, the quick budget seldom proves a solution shortest.
    int crates = area < 36 ? 1 + area / 16 : random.between(3, 4);
    for (const int metric : {sokoban::Crates, sokoban::PushedCrates}) {
        if (const auto range = targetOf(metric))
            crates = static_cast<int>(range->clamp(crates));
    }
    const auto lockedCrates = std::ranges::count_if(
        sketch.lockedCells(), [&sketch](Cell cell) { return sokoban::hasCrate(sketch.level[cell]); });
    crates = std::max(crates, static_cast<int>(lockedCrates));

    double pulls = random.uniform(0.5, 0.85) * std::sqrt(std::min(area, roomiestArea)) * crates;
    if (const auto range = targetOf(sokoban::SolutionLength))
        pulls = std::max(pulls, range->low / 2);
    if (const auto range = targetOf(sokoban::Pushes))
        pulls = std::max(pulls, 1.3 * range->low);
    const Level room = drawRoom(sketch, crates, layouts::Masonry(m_game), random);
    return pullFromGoals(room, sketch, std::min(mostPulls, static_cast<int>(pulls)), random);
}

/// By the way that the pulls took, which is longer than the shortest.
double LevelMaker::missOf(const PulledLevel& pulled) const
{
    constexpr double shortestShare = 0.8;
    const auto length = targetOf(sokoban::SolutionLength);
    const auto pushes = targetOf(sokoban::Pushes);
    return (length ? length->distanceTo(shortestShare * pulled.moves) : 0) +
           (pushes ? 3 * pushes->distanceTo(pulled.pushes) : 0);
}

LevelMaker::Choice LevelMaker::judged(Level level, const Locks& locks) const
{
    Verifier verifier(m_game, Budget::quick(), m_stop);
    verifier.rateOnlyFor(m_targets);
    CheckedLevel checked = verifier.check(std::move(level));
    if (!checked.analysis.playable())
        return {};
    // Walls off the solution's way cannot make a shorter one, so it stays a shortest.
    checked.level = withoutFarFloor(checked.level, cellsOfSolution(m_game, checked), locks);
    const bool isDeep = sokoban::depthOf(checked.level, checked.analysis.solution).isDeep();
    const double flaws = 10 * targetDistance(m_targets, checked.analysis.metrics) + (isDeep ? 0 : 1) +
                         (clutterOf(m_game, checked, locks).empty() ? 0 : 1) +
                         emptinessOf(checked.level, locks);
    return {std::move(checked.level), flaws};
}

Level LevelMaker::make(SampleRequest& sample) const
{
    constexpr int mostRooms = 20;
    constexpr size_t triesInRoom = 3;
    Choice best{sample.sketch.level};
    for (int room = 0; room < mostRooms && best.flaws > 0 && !m_stop.stop_requested(); ++room) {
        std::vector<PulledLevel> positions = pullInNewRoom(sample.sketch, sample.random);
        std::ranges::reverse(positions);
        std::ranges::stable_sort(positions, {}, [this](const PulledLevel& each) { return missOf(each); });
        if (m_raw) {
            sample.abandoned = positions.empty();
            return positions.empty() ? best.level : positions.front().level;
        }
        // Neighbours in the list are a pull apart, and fail alike.
        for (size_t i = 0; i < triesInRoom && 2 * i < positions.size() && best.flaws > 0; ++i) {
            if (Choice choice = judged(positions[2 * i].level, sample.sketch.locks);
                choice.flaws < best.flaws)
                best = std::move(choice);
        }
    }
    sample.improved = true;
    sample.abandoned = std::isinf(best.flaws);
    return best.level;
}

} // namespace tilewright::backward
