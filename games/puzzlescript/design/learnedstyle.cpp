#include "games/puzzlescript/design/learnedstyle.h"

#include "games/puzzlescript/design/learnedbreeder.h"

#include <algorithm>
#include <cmath>

namespace tilewright::puzzlescript {
namespace {

/// From 0, for a value that reaches what is wanted, to 1.
double shortfall(double value, double wanted)
{
    return wanted > 0 ? std::max(0.0, 1 - value / wanted) : 0;
}

} // namespace

LearnedStyle::LearnedStyle(const Habits& habits, const Request& request)
    : m_habits(habits)
    , m_likeness(habits.tiles(), std::span(habits.tiles().levels()).first(habits.models().size()))
    , m_forbidden(request.forbidden)
    , m_neededRules(request.neededRules)
    , m_hasFreeHand(request.targets.empty() && request.sketch.lockedCells().empty() && request.likeness == 0)
    , m_hasTargets(!request.targets.empty())
    , m_scale(std::min(1.0, static_cast<double>(request.size().area()) / habits.usualSize().area()))
{
    for (const Habits::Model& model : habits.models())
        m_odds.push_back(oddsOf(model, request));
}

/// A good model is solved, of about the right size, and has what the request asks for.
double LearnedStyle::oddsOf(const Habits::Model& model, const Request& request) const
{
    constexpr double unfit = 0.01;
    const Level& level = model.level;
    const Size size = request.size();
    const double stretch = static_cast<double>(sizeDistance(level.size(), size)) / (size.width + size.height);
    double odds = std::exp(-std::min(20.0, (level.area() > size.area() ? 8 : 4) * stretch));
    odds *= !model.play ? 0.15 : model.play->moves < 4 ? 0.3 : 1;
    for (const int line : request.neededRules)
        odds *= !model.play ? 0.3 : std::ranges::binary_search(model.ruleLines, line) ? 1 : unfit;
    TileMask present = 0;
    for (const Tile tile : level.cells())
        present |= maskOf(tile);
    TileMask asked = request.needed;
    for (const Cell cell : request.sketch.lockedCells())
        asked |= maskOf(request.sketch.level[cell]);
    return odds * std::pow(0.1, std::popcount(asked & ~present)) *
               ((present & request.forbidden) != 0 ? 0.3 : 1) +
           1e-30;
}

LevelStyle::Allowance LearnedStyle::allowance() const
{
    return {Habits::budget, Habits::budget.nodes / 3};
}

std::unique_ptr<Breeder> LearnedStyle::breeder(const Sketch& sketch, Random& random) const
{
    return std::make_unique<LearnedBreeder>(m_habits, m_odds, sketch, m_forbidden, random);
}

double LearnedStyle::shallownessOf(const PlayFigures& play, double leniency) const
{
    // Each search aims somewhere in the upper half of the game's own levels.
    const double share = std::lerp(0.85, 0.45, leniency);
    const auto lacks = [&](int PlayFigures::* figure, Range bounds) {
        return shortfall(play.*figure,
                         m_scale * bounds.clamp(m_habits.usual(figure, share).value_or(bounds.low)));
    };
    return 2 * lacks(&PlayFigures::moves, {10, 40}) + lacks(&PlayFigures::turns, {6, 20}) +
           lacks(&PlayFigures::events, {0, 15}) + 0.5 * lacks(&PlayFigures::rules, {1, 8});
}

Flaws LearnedStyle::flawsOf(const CheckedLevel& playable, const Locks& locks, double leniency,
                            double enough) const
{
    const TileSet& tiles = m_habits.tiles();
    const Level& level = playable.level;
    const std::string& solution = playable.analysis.solution;
    const Rooms rooms(tiles, level);
    const Trace trace(m_habits.program(), tiles.cellsOf(level), solution);
    const PlayFigures play(rooms, trace, solution, tiles.stockOf(level));
    std::vector<Cell> idle = m_habits.idleCells(level, rooms, trace);
    std::erase_if(idle, [&locks](Cell cell) { return locks.valueOr(cell, Lock::Free) == Lock::Locked; });

    // A search would otherwise shed whatever makes solving hard.
    const auto lacks = [&](int PlayFigures::* figure) {
        return 1.5 * shortfall(play.*figure, std::floor(m_scale * m_habits.usual(figure, 0.4).value_or(0)));
    };
    Flaws flaws{
        .clutter = 0.4 * static_cast<double>(idle.size()),
        .shape = 0.25 * m_habits.looks().roughnessOf(level),
        .wastedSpace =
            shortfall(play.reach, std::min(0.8, m_habits.usual(&PlayFigures::reach, 0.5).value_or(0.5))),
        .shallowness = m_hasTargets ? 0 : shallownessOf(play, leniency),
        .placement = 0.4 * (m_habits.looks().oddnessOf(level) + m_habits.unsettledPieces(level, trace)),
        .stock = 0.5 * m_habits.stock().excessOf(level) + lacks(&PlayFigures::pieces) +
                 lacks(&PlayFigures::kindsOfPiece)};
    // A length that is not proven may hide a short cut.
    flaws.shallowness += playable.analysis.optimal ? 0 : 1.2;
    // Using a rule is the step before needing it.
    for (const int line : m_neededRules)
        flaws.shallowness += std::ranges::binary_search(trace.ruleLines, line) ? 0 : 1.5;
    if (flaws.total() > enough)
        return flaws;

    constexpr double freeLikeness = 0.5;
    constexpr double copyLikeness = 0.85;
    constexpr int telling = 5;
    const bool repeatsSolution =
        play.turns >= telling &&
        std::ranges::count(m_habits.models(), outlineOf(solution), &Habits::Model::outline) > 0;
    const double likeness = m_likeness.of(level, rooms, locks);
    flaws.imitation = 3 * std::max(0.0, likeness - freeLikeness) + (repeatsSolution ? 0.5 : 0);

    flaws.rulesOut = m_hasFreeHand &&
                     (likeness > copyLikeness || play.moves < std::floor(m_scale * m_habits.fewestMoves()));
    return flaws;
}

} // namespace tilewright::puzzlescript
