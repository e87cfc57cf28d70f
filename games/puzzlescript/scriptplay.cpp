#include "games/puzzlescript/scriptplay.h"

#include "core/text.h"
#include "games/puzzlescript/solving/solver.h"

#include <fmt/format.h>

#include <utility>

namespace tilewright::puzzlescript {

BoardPainter::BoardPainter(const Program& program, const TileSet& tiles) : m_program(program)
{
    std::ranges::transform(program.objects, std::back_inserter(m_sprites), spriteOf);
    for (int tile = 0; tile < tiles.count(); ++tile) {
        // Beside the floor, a glyph gets the background with which its tile is drawn.
        Grid<int> pair({2, 1}, tiles.glyphOf(TileSet::floor));
        pair[1] = tiles.glyphOf(static_cast<Tile>(tile));
        m_tiles.emplace(objectsAt(Board(program, pair), {1, 0}), static_cast<Tile>(tile));
    }
}

std::vector<ObjectId> BoardPainter::objectsAt(const Board& board, Cell cell) const
{
    std::vector<ObjectId> objects;
    for (int layer = 0; layer < m_program.layerCount; ++layer) {
        if (const ObjectId object = board.objectAt(board.slotOf(board.numberOf(cell), layer)))
            objects.push_back(object);
    }
    return objects;
}

Level BoardPainter::tilesOf(const Board& board) const
{
    Level level(board.size(), TileSet::floor);
    for (int i = 0; i < level.area(); ++i) {
        if (const auto found = m_tiles.find(objectsAt(board, level.cellAt(i))); found != m_tiles.end())
            level[i] = found->second;
    }
    return level;
}

std::vector<Playthrough::Token> BoardPainter::tokensOf(const Board& board) const
{
    std::vector<Playthrough::Token> tokens;
    for (int number = 0; number < board.size().area(); ++number) {
        const Cell cell = board.cellAt(number);
        const std::vector<ObjectId> objects = objectsAt(board, cell);
        if (m_tiles.contains(objects))
            continue;
        tokens.push_back({cell, m_program.prelude.backgroundColour});
        for (const ObjectId object : objects)
            tokens.push_back({cell, m_sprites[object]});
    }
    return tokens;
}

ScriptPlaythrough::ScriptPlaythrough(const Program& program, const BoardPainter& painter,
                                     const Grid<int>& cells, std::string_view seed)
    : m_painter(&painter)
    , m_machine(program, cells, seed)
    , m_outcome(m_machine.start())
{
    findPlayer();
}

std::optional<char> ScriptPlaythrough::moveFor(Input input) const
{
    return input == Input::Wait && m_machine.program().prelude.hasAction ? 'x' : directionMove(input);
}

bool ScriptPlaythrough::move(char letter)
{
    if (m_outcome != Outcome::Played)
        return false;
    const auto snapshot = [this] {
        return std::tuple{m_machine.board().hash(), m_machine.restartState(),
                          m_machine.runner().dice().draws()};
    };
    const auto before = snapshot();
    m_outcome = m_machine.play(inputOf(static_cast<char>(std::tolower(letter))));
    findPlayer();
    return m_outcome != Outcome::Played || snapshot() != before || !m_machine.message().empty();
}

/// Of several players, the one that is nearest to the last.
void ScriptPlaythrough::findPlayer()
{
    const Board& board = m_machine.board();
    std::vector<Cell> players;
    for (int word = 0; word < board.words(); ++word)
        forEachBit(board.wordOf(m_machine.program().player, word), word,
                   [&](int cell) { players.push_back(board.cellAt(cell)); });
    if (!players.empty())
        m_player = *std::ranges::min_element(
            players, {}, [this](Cell cell) { return stepsToNearest(cell, {&m_player, 1}); });
}

Playthrough::State ScriptPlaythrough::state() const
{
    return m_outcome == Outcome::Played ? State::Playing
           : m_outcome == Outcome::Won  ? State::Won
                                        : State::Lost;
}

std::string ScriptPlaythrough::status() const
{
    if (state() == State::Lost)
        return capitalised(m_machine.describe(m_outcome));
    if (!m_machine.message().empty())
        return "“" + singleLine(m_machine.message()) + "”";
    std::vector<std::string> aims;
    for (const auto& [kind, what, on] : m_machine.program().winConditions)
        aims.push_back(fmt::format("{} {}{}", std::array{"no", "some", "all"}[static_cast<size_t>(kind)],
                                   what.name, on ? " on " + on->name : ""));
    return aims.empty() ? "no win condition" : "to win: " + join(aims);
}

std::optional<std::string> ScriptPlaythrough::finish(const Budget& budget, std::stop_token stop) const
{
    if (m_outcome != Outcome::Played)
        return m_outcome == Outcome::Won ? std::optional<std::string>("") : std::nullopt;
    const Analysis analysis = solveFrom(m_machine, budget, std::move(stop)).analysis;
    return analysis.playable() ? std::optional(analysis.solution) : std::nullopt;
}

RealTimeModel::RealTimeModel(const Program& program, const BoardPainter& painter, Grid<int> cells)
    : m_program(&program)
    , m_painter(&painter)
    , m_cells(std::make_shared<const Grid<int>>(std::move(cells)))
    , m_game(std::make_shared<ScriptPlaythrough>(program, painter, *m_cells, "1"))
{}

void RealTimeModel::reseed(std::uint64_t seed)
{
    if (m_program->firstRandomLine)
        m_game = std::make_shared<ScriptPlaythrough>(*m_program, *m_painter, *m_cells, std::to_string(seed));
}

void RealTimeModel::advance(Buttons held)
{
    constexpr int keyRepeatMilliseconds = 150;
    m_sinceInput += frameMilliseconds;
    const Buttons pressed = held & ~std::exchange(m_held, held);
    if (const Buttons acting = pressed != 0 || m_sinceInput < keyRepeatMilliseconds ? pressed : held;
        acting != 0) {
        m_sinceInput = 0;
        if (const auto letter = m_game->moveFor(static_cast<Input>(std::countr_zero(acting))))
            play(*letter);
    }
    m_sinceTick += frameMilliseconds / 1000.0;
    if (m_sinceTick >= *m_program->prelude.realtimeSeconds) {
        m_sinceTick = 0;
        play('.');
    }
}

void RealTimeModel::play(char letter)
{
    auto next = std::make_shared<ScriptPlaythrough>(*m_game);
    if (next->move(letter))
        m_game = std::move(next);
}

std::span<const Buttons> RealTimeModel::actions() const
{
    static constexpr std::array<Buttons, 6> all{0, LeftButton, UpButton, RightButton, DownButton, FireButton};
    return all;
}

std::vector<Actor> RealTimeModel::actors() const
{
    std::vector<Actor> actors;
    for (const auto& [cell, sprite] : m_game->tokens())
        actors.push_back({sprite, Point::centreOf(cell)});
    return actors;
}

} // namespace tilewright::puzzlescript
