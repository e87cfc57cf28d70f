// Sokoban in a terminal, with no level files: each level is made when it is needed, and is harder than the
// last.

#include "app/registration.h"
#include "core/io/installation.h"
#include "core/pipeline/pipeline.h"
#include "core/playthrough.h"
#include "core/threadpool.h"

#include <iostream>

using namespace tilewright;

namespace {

Suggestion makeLevel(const Generator& generator, int stage)
{
    const Game& game = generator.game();
    const double moves = std::min(5 * stage, 100);
    const Request request{.sketch = Sketch(Size{7, 7}),
                          .targets = {{*game.findMetric("solution_length"), {moves, moves + 4}}},
                          .seed = freshSeed()};
    ThreadPool workers;
    return suggest(generator, request, {workers}).levels.at(0);
}

/// Returns false if the player leaves.
bool play(const Game& game, const Suggestion& made)
{
    auto state = game.play(made.level);
    while (state->state() != Playthrough::State::Won) {
        for (const std::string& row : game.rows(state->view().framed(game.firstTile(TileKind::Solid))))
            std::cout << row << '\n';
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
        useInstallation(TILEWRIGHT_PREFIX);
        const Game& game = builtInRegistry().game("sokoban");
        const auto generator = builtInRegistry().method("gflownet").load(game, {});
        for (int stage = 1;; ++stage) {
            const Suggestion made = makeLevel(*generator, stage);
            std::cout << "\nLevel " << stage << " can be won in " << made.analysis.solution.size()
                      << " moves.\n";
            if (!play(game, made))
                return 0;
        }
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
