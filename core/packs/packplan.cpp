#include "core/packs/packplan.h"

#include "core/craft/hardness.h"
#include "core/error.h"
#include "core/genres/genre.h"
#include "core/packs/assignment.h"
#include "core/packs/mechanics.h"
#include "core/packs/packslots.h"
#include "core/text.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace tilewright {
namespace {

// What each fault of a pack costs. Missing the curve by one step costs 1.
constexpr double costOfLateMechanic = 30;
constexpr double costOfEarlyMechanic = 300;
constexpr double costOfTie = 1e4;
constexpr double costOfFlaw = 1e5;
constexpr double costOfGap = 1e7;

/// How many levels a pack draws to choose from, and how closely it follows its curve.
struct Thoroughness
{
    int sparesPerPlace = 5;
    int drawsPerMending = 3;
    /// So many mendings may go to places that are only off the curve, by a cost above `closeEnough`.
    int polishings = 0;
    double closeEnough = 0.3;
    /// How far from its value a level may be that is drawn for a place, given the curve's step.
    double (*slack)(double step, double cost) = [](double step, double /*cost*/) {
        return std::floor(step / 2);
    };
};

Thoroughness thoroughnessFor(const Game& game, int levels)
{
    if (game.info().ownLevels.empty())
        return {.polishings = 3 * levels};
    // A level of a PuzzleScript game takes a hundred times as long to find. A narrow target makes that search
    // several times longer, and almost any new level breaks a tie.
    return {.sparesPerPlace = 0,
            .drawsPerMending = 2,
            .polishings = levels / 5 + 1,
            .closeEnough = 2,
            .slack = [](double step, double cost) {
                return std::ceil(step * (cost > costOfEarlyMechanic ? 4 : 1.5));
            }};
}

class PackBuilder
{
public:
    PackBuilder(const Generator& generator, const PackPlan& plan, const ExecutionContext& execution)
        : m_generator(generator)
        , m_game(generator.game())
        , m_plan(plan)
        , m_execution(execution)
        , m_slots(slotsOf(m_game, plan))
        , m_curve{.metric = plan.metric.value_or(hardnessMetric(m_game)),
                  .shape = plan.shape,
                  .levels = plan.request.count}
        , m_thoroughness(thoroughnessFor(m_game, m_curve.levels))
    {
        for (const auto& [place, level] : plan.pinned)
            m_identities.insert(identityOf(level));
        for (const Suggestion& level : plan.rejected)
            m_identities.insert(identityOf(level));
        for (const double end : plan.ends ? std::span(*plan.ends) : std::span<const double>())
            validateTargets(m_game, plan.request.size(), {{m_curve.metric, {end, end}}});
    }

    Pack build(const std::function<void(const Pack&)>& onDraft)
    {
        constexpr int mostSpares = 200;
        const auto show = [&] {
            if (onDraft)
                onDraft(packOf(choose()));
        };
        for (int first = 0, end = 0; first < m_curve.levels && !stopped(); first = end) {
            int open = 0;
            for (; end < m_curve.levels && m_slots[end].asksTheSameAs(m_slots[first]); ++end)
                open += m_plan.pinned.contains(end) ? 0 : 1;
            if (open > 0)
                draw(m_slots[first], open + std::min(m_thoroughness.sparesPerPlace * open, mostSpares),
                     std::nullopt, true);
            setEnds();
            show();
        }
        std::vector<int> tries(m_curve.levels);
        for (int fills = 0; fills < 3 * m_curve.levels && !stopped(); ++fills) {
            if (!mendWorstPlace(tries, fills < m_thoroughness.polishings ? m_thoroughness.closeEnough
                                                                         : costOfTie - 1))
                break;
            show();
        }
        return packOf(choose());
    }

private:
    struct Drawn
    {
        Suggestion level;
        std::uint64_t seed = 0;
        TileMask tiles = 0;
        bool isFlawed = false;
    };
    /// For each place, an index into m_drawn, or -1.
    using Choice = std::vector<int>;

    bool stopped() const { return m_execution.stop.stop_requested(); }
    double valueOf(const Suggestion& level) const { return level.analysis.metrics[m_curve.metric]; }
    double wantedAt(int place) const { return m_curve.targetAt(m_game, place).range.low; }
    double step() const
    {
        const double even = std::abs(m_curve.last - m_curve.first) / std::max(1, m_curve.levels - 1);
        return std::max(even, m_game.info().metrics[m_curve.metric].whole ? 1 : 1e-6);
    }

    std::string identityOf(const Suggestion& level) const
    {
        return m_game.genre().plan(m_game, level.analysis).value_or(std::to_string(fingerprint(level.level)));
    }

    void draw(const PackSlot& slot, int count, std::optional<Range> values, bool withholds)
    {
        // Other levels can stand in, so a search that does not pay is soon given up.
        constexpr double shareOfEffort = 0.1;
        Request request = slot.request;
        request.count = count;
        request.pool = 0;
        request.seed = Random(request.seed, {m_draws++}).next() >> 1;
        request.forbidden |= withholds ? slot.withheld : 0;
        request.effort *= values || request.forbidden != slot.request.forbidden ? shareOfEffort : 1;
        if (values) {
            std::erase_if(request.targets,
                          [this](const Target& each) { return each.metric == m_curve.metric; });
            request.targets.push_back({m_curve.metric, *values});
        }
        Suggestions found = suggest(m_generator, request, m_execution);
        if (found.outcome.shortfall && !values)
            m_trouble = found.outcome.shortfall->reason;
        for (Suggestion& level : found.levels) {
            if (!m_identities.insert(identityOf(level)).second)
                continue;
            const TileMask tiles = tilesPresentIn(level.level);
            const bool isFlawed =
                level.unneeded != 0 || !level.unneededRules.empty() || isUntidy(level, request);
            m_drawn.push_back({std::move(level), request.seed, tiles, isFlawed});
        }
    }

    bool isUntidy(const Suggestion& level, const Request& request) const
    {
        return request.tidy && m_game.info().difficultyMetric &&
               !clutterOf(m_game, level, request.sketch.locks).empty();
    }

    void setEnds()
    {
        if (m_plan.ends) {
            std::tie(m_curve.first, m_curve.last) = std::pair(m_plan.ends->front(), m_plan.ends->back());
            return;
        }
        if (m_drawn.empty())
            return;
        Range span{valueOf(m_drawn.front().level), valueOf(m_drawn.front().level)};
        for (const Drawn& each : m_drawn)
            span = span.including(valueOf(each.level));
        // Fresh levels are much alike in some games, but can be tuned further apart.
        const MetricInfo& metric = m_game.info().metrics[m_curve.metric];
        const double least = metric.whole ? (m_curve.metric == m_game.info().difficultyMetric ? 2 : 1) : 0;
        const double lacking = std::max(0.0, least * (m_curve.levels - 1) - (span.high - span.low));
        Range bounds = m_game.metricBounds(m_curve.metric, m_plan.request.size());
        const auto target = std::ranges::find(m_plan.request.targets, m_curve.metric, &Target::metric);
        if (target != m_plan.request.targets.end())
            bounds = {bounds.clamp(target->range.low), bounds.clamp(target->range.high)};
        m_curve.first = bounds.clamp(span.low - std::floor(lacking / 2));
        m_curve.last = bounds.clamp(span.high + std::ceil(lacking / 2));
        if (metric.higherIsEasier)
            std::swap(m_curve.first, m_curve.last);
    }

    double costOf(int place, const Drawn& drawn) const
    {
        const PackSlot& slot = m_slots[place];
        if (drawn.level.level.size() != slot.request.size())
            return 2 * costOfGap;
        const double value = valueOf(drawn.level);
        const double miss = (value - wantedAt(place)) / step();
        const double offTarget = targetDistance(slot.request.targets, drawn.level.analysis.metrics);
        double cost = std::min(miss * miss, costOfTie / 2) + (drawn.isFlawed ? costOfFlaw : 0) +
                      (offTarget > 0 ? costOfFlaw * (1 + std::min(offTarget, 10.0)) : 0) +
                      ((drawn.tiles & slot.withheld) != 0 ? costOfEarlyMechanic : 0) +
                      (slot.introduced != 0 && (drawn.tiles & slot.introduced) == 0 ? costOfLateMechanic : 0);
        for (const auto& [other, pinned] : m_plan.pinned) {
            if (std::abs(other - place) == 1 &&
                (value - valueOf(pinned)) * (wantedAt(place) - wantedAt(other)) <= 0)
                cost += costOfTie;
        }
        return cost;
    }

    Choice choose()
    {
        std::ranges::stable_sort(m_drawn, {}, [this](const Drawn& each) { return valueOf(each.level); });
        std::vector<double> values(m_drawn.size());
        std::ranges::transform(m_drawn, values.begin(),
                               [this](const Drawn& each) { return valueOf(each.level); });
        std::vector<int> places;
        for (int place = 0; place < m_curve.levels; ++place) {
            if (!m_plan.pinned.contains(place))
                places.push_back(place);
        }
        std::ranges::stable_sort(places, {}, [this](int place) {
            return std::pair(wantedAt(place), m_curve.last < m_curve.first ? -place : place);
        });
        const std::vector<int> chosen = assignInOrder(
            static_cast<int>(places.size()), values,
            [&](int place, int value) { return costOf(places[place], m_drawn[value]); }, costOfTie,
            costOfGap);
        Choice choice(m_curve.levels, -1);
        for (size_t i = 0; i < places.size(); ++i)
            choice[places[i]] = chosen[i];
        return choice;
    }

    /// Draws levels for the place that costs most, unless all are good enough or have been tried enough.
    bool mendWorstPlace(std::vector<int>& tries, double goodEnough)
    {
        constexpr int mostTries = 3;

        const Choice choice = choose();
        std::vector<double> costs(m_curve.levels);
        std::set<double> seen;
        for (int place = 0; place < m_curve.levels; ++place) {
            if (m_plan.pinned.contains(place) || tries[place] == mostTries)
                continue;
            const Drawn* drawn = choice[place] < 0 ? nullptr : &m_drawn[choice[place]];
            costs[place] = drawn == nullptr ? costOfGap
                                            : costOf(place, *drawn) +
                                                  (seen.insert(valueOf(drawn->level)).second ? 0 : costOfTie);
            costs[place] = costs[place] > goodEnough ? costs[place] / (1 + 3 * tries[place]) : 0;
        }
        const auto worst = static_cast<int>(std::ranges::max_element(costs) - costs.begin());
        if (costs[worst] == 0 || m_drawn.empty())
            return false;
        const double slack = m_thoroughness.slack(step(), costs[worst]);
        const Range bounds = m_game.metricBounds(m_curve.metric, m_slots[worst].request.size());
        draw(m_slots[worst], m_thoroughness.drawsPerMending,
             Range{bounds.clamp(wantedAt(worst) - slack), bounds.clamp(wantedAt(worst) + slack)},
             ++tries[worst] < mostTries);
        return true;
    }

    Pack packOf(const Choice& choice) const
    {
        Pack pack{m_curve};
        int flawed = 0;
        std::set<double> values;
        for (int place = 0; place < m_curve.levels; ++place) {
            const auto pinned = m_plan.pinned.find(place);
            if (pinned == m_plan.pinned.end() && choice[place] < 0)
                continue;
            Drawn drawn = pinned == m_plan.pinned.end() ? m_drawn[choice[place]] : Drawn{pinned->second};
            drawn.level.distance =
                targetDistance(m_slots[place].request.targets, drawn.level.analysis.metrics);
            flawed += drawn.isFlawed || drawn.level.distance > 0 ? 1 : 0;
            values.insert(valueOf(drawn.level));
            pack.levels.push_back(
                {place, std::move(drawn.level), m_curve.targetAt(m_game, place), drawn.seed});
        }
        std::vector<std::string> faults;
        if (std::ssize(pack.levels) < m_curve.levels)
            faults.push_back(
                fmt::format("found {} of {}", pack.levels.size(), counted(m_curve.levels, "level")));
        if (flawed > 0)
            faults.push_back(
                counted(flawed, "level misses a target or is untidy", "levels miss a target or are untidy"));
        if (!faults.empty() && !m_trouble.empty())
            faults.push_back("in the search, " + m_trouble);
        if (m_curve.shape != CurveShape::Waves && values.size() < pack.levels.size())
            faults.push_back(counted(std::ssize(pack.levels) - std::ssize(values), "level is", "levels are") +
                             " no harder than the one before");
        pack.shortfall = join(faults, "; ");
        return pack;
    }

    const Generator& m_generator;
    const Game& m_game;
    const PackPlan& m_plan;
    const ExecutionContext& m_execution;
    std::vector<PackSlot> m_slots;
    DifficultyCurve m_curve;
    Thoroughness m_thoroughness;
    std::vector<Drawn> m_drawn;
    std::set<std::string> m_identities;
    std::uint64_t m_draws = 0;
    std::string m_trouble;
};

} // namespace

Pack buildPack(const Generator& generator, const PackPlan& plan, const ExecutionContext& execution,
               const std::function<void(const Pack&)>& onDraft)
{
    constexpr int largestPack = 500;
    if (plan.request.count < 1 || plan.request.count > largestPack)
        throw InputError("count {}: a pack has from 1 to {} levels", plan.request.count, largestPack);
    if (plan.request.raw)
        throw InputError("raw samples are not chosen, so they cannot make a pack");
    return PackBuilder(generator, plan, execution).build(onDraft);
}

} // namespace tilewright
