#pragma once

#include "core/forwardmodel.h"
#include "games/puzzlescript/engine/machine.h"
#include "games/puzzlescript/tileset.h"

namespace tilewright::puzzlescript {

/// Turns boards into what the studio draws: a tile for each cell, and sprites on top where no tile has its
/// objects.
class BoardPainter
{
public:
    BoardPainter(const Program& program, const TileSet& tiles);

    Level tilesOf(const Board& board) const;
    std::vector<Playthrough::Token> tokensOf(const Board& board) const;

private:
    /// From the back to the front.
    std::vector<ObjectId> objectsAt(const Board& board, Cell cell) const;

    const Program& m_program;
    std::vector<std::string> m_sprites;
    std::map<std::vector<ObjectId>, Tile> m_tiles;
};

class ScriptPlaythrough : public Playthrough
{
public:
    /// The program and the painter must outlive it.
    ScriptPlaythrough(const Program& program, const BoardPainter& painter, const Grid<int>& cells,
                      std::string_view seed);

    std::unique_ptr<Playthrough> clone() const override { return std::make_unique<ScriptPlaythrough>(*this); }
    std::optional<char> moveFor(Input input) const override;
    /// Any letter that is no input is a tick of the clock.
    bool move(char letter) override;

    State state() const override;
    Cell player() const override { return m_player; }
    Level view() const override { return m_painter->tilesOf(m_machine.board()); }
    std::vector<Token> tokens() const override { return m_painter->tokensOf(m_machine.board()); }
    std::string status() const override;
    std::optional<std::string> finish(const Budget& budget, std::stop_token stop) const override;

private:
    void findPlayer();

    const BoardPainter* m_painter;
    Machine m_machine;
    Outcome m_outcome;
    Cell m_player;
};

/// A game with a clock, played in frames.
class RealTimeModel : public ForwardModel
{
public:
    static constexpr int frameMilliseconds = 25;

    RealTimeModel(const Program& program, const BoardPainter& painter, Grid<int> cells);

    std::unique_ptr<ForwardModel> clone() const override { return std::make_unique<RealTimeModel>(*this); }
    void assign(const ForwardModel& other) override { *this = static_cast<const RealTimeModel&>(other); }
    /// It starts the level afresh.
    void reseed(std::uint64_t seed) override;
    void advance(Buttons held) override;
    std::span<const Buttons> actions() const override;

    State state() const override { return m_game->state(); }
    Point player() const override { return Point::centreOf(m_game->player()); }
    Death death() const override { return {std::nullopt, m_game->player()}; }
    Level view() const override { return m_game->view(); }
    std::vector<Actor> actors() const override;
    std::string status() const override { return m_game->status(); }

private:
    void play(char letter);

    const Program* m_program;
    const BoardPainter* m_painter;
    std::shared_ptr<const Grid<int>> m_cells;
    /// Frames in which nothing happens share it.
    std::shared_ptr<const ScriptPlaythrough> m_game;
    Buttons m_held = 0;
    int m_sinceInput = 0;
    double m_sinceTick = 0;
};

} // namespace tilewright::puzzlescript
