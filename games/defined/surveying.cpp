#include "games/defined/surveying.h"

#include "core/text.h"
#include "games/defined/search.h"

namespace tilewright::defined {
namespace {

std::optional<Grid<std::uint8_t>> cellsTouched(const Board& board, const Grid<std::uint8_t>& joined)
{
    SearchOptions options;
    for (const Cell cell : joined.find(1))
        options.toTouch.push_back(board.placeOf(cell));
    // Crates make so many positions that a search which has not ended soon will seldom end at all.
    const Budget budget = board.cratesIn(board.start()).empty() ? Budget::quick() : Budget{1000};
    const SearchResult found = search(board, board.start(), options, budget, {});
    if (found.gaveUp)
        return std::nullopt;
    Grid<std::uint8_t> touched(joined.size());
    for (int i = 0; i < touched.area(); ++i)
        touched[i] = found.touched[board.placeOf(touched.cellAt(i))];
    return touched;
}

/// The places of the crates that stay where they are throughout the solution.
std::vector<Board::Word> placesOfUnpushed(const Board& board, std::string_view solution)
{
    std::vector<Board::Word> state = board.start();
    std::vector<Board::Word> places(board.cratesIn(state).begin(), board.cratesIn(state).end());
    std::vector<int> trail;
    for (const char letter : lowerCase(solution)) {
        board.step(state, letter, trail);
        std::erase_if(places,
                      [&](Board::Word place) { return !board.hasCrate(state, static_cast<int>(place)); });
    }
    return places;
}

/// The keys that open a door of this level, or that a goal asks for.
TileMask usefulKeys(const Definition& definition, const Level& level)
{
    TileMask keys = 0;
    for (const Tile tile : level.cells())
        keys |= definition.tiles[tile].keys;
    for (const Goal& goal : definition.goals)
        keys |= goal.tiles;
    return keys;
}

} // namespace

LevelSurvey surveyOf(const Definition& definition, const CheckedLevel& playable,
                     const Grid<std::uint8_t>& joined)
{
    const Level& level = playable.level;
    const Board board(definition, level);
    LevelSurvey survey{.reachable = cellsTouched(board, joined).value_or(joined),
                       .mayBeSmoothed = definition.tilesWith(Role::Ice) == 0};
    const std::vector<Board::Word> unpushed = placesOfUnpushed(board, playable.analysis.solution);
    const TileMask keys = usefulKeys(definition, level);
    const auto isIdle = [&](Cell cell) {
        switch (definition.tiles[level[cell]].role) {
        case Role::Crate:
            return std::ranges::count(unpushed, board.placeOf(cell)) > 0;
        case Role::Key:
            return survey.reachable[cell] == 0 || !holds(keys, level[cell]);
        case Role::Item:
        case Role::Door:
        case Role::Ladder:
        case Role::Rope:
        case Role::Exit:
            return survey.reachable[cell] == 0;
        case Role::Hazard:
        case Role::Platform:
        case Role::Marker:
            return !survey.isBesidePlayer(cell);
        default:
            return false;
        }
    };
    // A checker may give a part to anything.
    for (int i = 0; i < level.area() && !definition.info.checker; ++i) {
        if (isIdle(level.cellAt(i)))
            survey.idle.push_back(level.cellAt(i));
    }
    return survey;
}

} // namespace tilewright::defined
