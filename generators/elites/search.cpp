#include "generators/elites/search.h"

namespace tilewright::elites {

Brief::Brief(const Game& itsGame, const Request& request, std::array<int, 2> itsAxes, std::stop_token itsStop)
    : game(itsGame)
    , style(styleFor(itsGame, request))
    , targets(request.targets)
    , forbidden(request.forbidden)
    , needed(request.needed)
    , neededRules(request.neededRules)
    , axes(itsAxes)
    , stop(std::move(itsStop))
{}

EliteSearch::EliteSearch(const Brief& brief, const Sketch& sketch, Random& random)
    : m_brief(brief)
    , m_sketch(sketch)
    , m_random(random)
    , m_leniency(random.uniform())
    , m_breeder(brief.style->breeder(sketch, random))
    , m_verifier(brief.game, brief.style->allowance().budget, brief.stop)
    , m_archive(brief.axes)
    , m_broken{sketch.level}
{
    Targets rated = brief.targets;
    for (const int axis : brief.axes)
        rated.push_back({axis});
    m_verifier.rateOnlyFor(rated);
}

void EliteSearch::run(int steps)
{
    constexpr int mostRounds = 4;
    constexpr int freshOneIn = 12;
    constexpr int stepsForEachFlawless = 100;
    const WorkLimit round{steps, steps * m_brief.style->allowance().meanWork};
    for (int i = 0; i < mostRounds && (i == 0 || !m_meetsRequest); ++i) {
        m_verifier.allow(round);
        findPlayable();
        for (int fresh = steps / freshOneIn; fresh > 0 && m_verifier.mayGoOn(); --fresh)
            attempt(m_breeder->fresh());
        // A short search must spend most of its time on its best.
        while (m_verifier.mayGoOn() && !hasFlawless(1 + steps / stepsForEachFlawless))
            attempt(m_breeder->varied(
                (m_random.chance(0.7) ? m_archive.best() : m_random.pick(m_archive.elites())).level));
    }
}

bool EliteSearch::hasFlawless(int cells) const
{
    constexpr double negligible = 0.1;
    return std::ranges::count_if(m_archive.elites(),
                                 [](const Elite& elite) { return elite.cost < negligible; }) >= cells;
}

void EliteSearch::findPlayable()
{
    constexpr int triesWithoutProgress = 12;
    for (int patience = 0; m_archive.empty() && m_verifier.mayGoOn(); --patience) {
        const bool startsAfresh = patience <= 0;
        auto broken = attempt(startsAfresh ? m_breeder->fresh() : m_breeder->mended(m_broken));
        if (!broken || (!startsAfresh && broken->analysis.defects > m_broken.analysis.defects))
            continue;
        if (startsAfresh || broken->analysis.defects < m_broken.analysis.defects)
            patience = triesWithoutProgress;
        m_broken = *std::move(broken);
    }
}

std::optional<CheckedLevel> EliteSearch::attempt(Level level)
{
    const bool hasForbidden =
        std::ranges::any_of(level.cells(), [this](Tile tile) { return holds(m_brief.forbidden, tile); });
    if (!m_tried.insert(fingerprint(level)).second) {
        m_verifier.skip();
        return std::nullopt;
    }
    CheckedLevel checked = m_verifier.heeding(m_verifier.check(std::move(level)));
    if (!checked.analysis.playable())
        return checked;
    const double miss = missOf(checked) + (hasForbidden ? 1 : 0);
    double cost = miss > 0 ? costOfAnyMiss + 20 * miss : 0;
    if (const double bar = m_archive.costToBeat(checked.analysis.metrics); cost < bar) {
        const Flaws flaws = m_brief.style->flawsOf(checked, m_sketch.locks, m_leniency, bar - cost);
        cost += flaws.total() + (flaws.rulesOut ? 1 : 0);
        m_meetsRequest = m_meetsRequest || (miss == 0 && !flaws.rulesOut && cost < bar);
        m_archive.offer({std::move(checked), cost, flaws.rulesOut});
    }
    return std::nullopt;
}

double EliteSearch::missOf(const CheckedLevel& playable)
{
    const Game& game = m_brief.game;
    double miss = targetDistance(m_brief.targets, playable.analysis.metrics);
    for (Tile tile = 0; tile < game.tileCount(); ++tile) {
        if (!holds(m_brief.needed, tile))
            continue;
        m_verifier.charge(playable.analysis.nodes);
        if (playable.level.find(tile).empty() ||
            !game.needs(playable.level, tile, m_brief.style->allowance().budget, m_brief.stop))
            miss += 0.2;
    }
    for (const int line : m_brief.neededRules) {
        m_verifier.charge(playable.analysis.nodes);
        miss +=
            game.needsRule(playable.level, line, m_brief.style->allowance().budget, m_brief.stop) ? 0 : 0.2;
    }
    return miss;
}

} // namespace tilewright::elites
