#include "games/defined/definedplaythrough.h"

#include "core/text.h"
#include "games/defined/search.h"

#include <fmt/format.h>

namespace tilewright::defined {

DefinedPlaythrough::DefinedPlaythrough(const Definition& definition, const Level& level)
    : m_board(std::make_shared<const Board>(definition, level))
    , m_state(m_board->start())
    , m_ground(level)
{
    for (const int place :
         m_board->placesOf(definition.tilesWith(Role::Player) | definition.tilesWith(Role::Crate)))
        clear(m_board->cellOf(place));
}

std::optional<char> DefinedPlaythrough::moveFor(Input input) const
{
    const std::string& letters = definition().movement.letters;
    const char letter =
        std::string_view(letters.starts_with('.') ? "ljr.." : "lurdj")[static_cast<size_t>(input)];
    return letters.find(letter) == std::string::npos ? std::nullopt : std::optional(letter);
}

bool DefinedPlaythrough::move(char letter)
{
    if (const auto direction = directionOf(letter))
        letter = directionLetters[*direction];
    if (state() != State::Playing || definition().movement.letters.find(letter) == std::string::npos)
        return false;
    std::vector<int> trail;
    const Board::Step step = m_board->step(m_state, letter, trail);
    m_dead = step == Board::Step::Fatal;
    for (const int place : trail) {
        const Tile tile = m_ground[m_board->cellOf(place)];
        const bool isDestination = std::ranges::any_of(definition().goals, [tile](const Goal& goal) {
            return goal.kind == Goal::Kind::Reach && holds(goal.tiles, tile);
        });
        if (isLoose(definition().tiles[tile].role) && !isDestination &&
            m_board->isGone(m_state, place).value_or(true))
            clear(m_board->cellOf(place));
    }
    return step != Board::Step::Blocked;
}

void DefinedPlaythrough::clear(Cell cell)
{
    const TileRules& rules = definition().tiles[m_ground[cell]];
    if (rules.role == Role::Key)
        m_keys.push_back(m_ground[cell]);
    const auto spent = std::ranges::find_if(m_keys, [&rules](Tile key) { return holds(rules.keys, key); });
    if (rules.opening == Opening::UsingKeyUp && spent != m_keys.end())
        m_keys.erase(spent);
    m_ground[cell] = rules.ground;
}

Playthrough::State DefinedPlaythrough::state() const
{
    return m_dead ? State::Lost : m_board->isWon(m_state) ? State::Won : State::Playing;
}

Tile DefinedPlaythrough::standingOn(Role role, Tile ground) const
{
    const std::vector<TileRules>& tiles = definition().tiles;
    const auto best = std::ranges::max_element(tiles, {}, [&](const TileRules& each) {
        return std::pair(each.role == role, each.ground == ground);
    });
    return static_cast<Tile>(best - tiles.begin());
}

Level DefinedPlaythrough::view() const
{
    Level level = m_ground;
    for (const Board::Word place : m_board->cratesIn(m_state)) {
        Tile& tile = level[m_board->cellOf(static_cast<int>(place))];
        tile = standingOn(Role::Crate, tile);
    }
    level[player()] = standingOn(Role::Player, level[player()]);
    return level;
}

std::string DefinedPlaythrough::status() const
{
    if (state() != State::Playing)
        return m_dead ? "Lost to the " + definition().tiles[m_ground[player()]].singular : "Done";
    const int index = Board::poseIn(m_state).goal;
    const Goal& goal = definition().goals[index];
    const TileGroup group = definition().groupOf(goal.tiles);
    const auto left = std::ranges::count_if(
        m_board->placesOfGoal(index), [this](int place) { return m_board->isOutstanding(m_state, place); });
    const std::string task = goal.kind == Goal::Kind::Reach
                                 ? "Go to the " + group.singular
                                 : fmt::format("{} to {}", counted(left, group.singular, group.plural),
                                               goal.kind == Goal::Kind::Cover ? "cover" : "collect");
    std::vector<std::string> keys(m_keys.size());
    std::ranges::transform(m_keys, keys.begin(),
                           [this](Tile key) { return definition().tiles[key].singular; });
    return keys.empty() ? task : task + "; you hold: " + join(keys);
}

std::optional<std::string> DefinedPlaythrough::finish(const Budget& budget, std::stop_token stop) const
{
    return m_dead ? std::nullopt : search(*m_board, m_state, {}, budget, stop).solution;
}

} // namespace tilewright::defined
