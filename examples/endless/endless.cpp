// Sokoban in a terminal, with no level files: each level is made when it is needed, and is harder than the
// last.

#include <tilewright/tilewright.h>

#include <iostream>

using namespace tilewright;

namespace {

Suggestion makeLevel(const Engine& engine, int stage)
{
    const int moves = std::min(5 * stage, 100);
    const std::string target = "solution_length=" + std::to_string(moves) + ".." + std::to_string(moves + 4);
    return engine.generate({.size = Size{7, 7}, .targets = {target}}).levels.at(0);
}

/// Returns false if the player leaves.
bool play(const Engine& engine, const Suggestion& made)
{
    const Game& game = engine.game();
    auto state = game.play(made.level);
    while (state->state() != Playthrough::State::Won) {
        std::cout << engine.text(state->view().framed(game.firstTile(TileKind::Solid)));
        std::cout << "Moves (l u r d), again, or solve: ";
        std::string answer;
        if (!(std::cin >> answer))
            return false;
        if (answer == "again" || answer == "solve")
            state = game.play(made.level);
        for (const char letter : answer == "again" ? "" : answer == "solve" ? made.analysis.solution : answer)
            state->move(letter);
    }
    return true;
}

} // namespace

int main()
{
    try {
        const Engine engine("sokoban");
        for (int stage = 1;; ++stage) {
            const Suggestion made = makeLevel(engine, stage);
            std::cout << "\nLevel " << stage << " can be won in " << made.analysis.solution.size()
                      << " moves.\n";
            if (!play(engine, made))
                return 0;
        }
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
