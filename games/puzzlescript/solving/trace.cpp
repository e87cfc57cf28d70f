#include "games/puzzlescript/solving/trace.h"

#include "games/puzzlescript/engine/machine.h"

#include <algorithm>

namespace tilewright::puzzlescript {

Trace::Trace(const Program& program, const Grid<int>& cells, std::string_view solution)
    : touched(cells.size())
    , restless(cells.size())
{
    Machine machine(program, cells);
    machine.start();
    Machine waiting = machine;
    waiting.play(Movement::None);
    for (int i = 0; i < cells.area(); ++i) {
        const Board& later = waiting.board();
        restless[i] =
            std::ranges::any_of(program.glyphs[cells[i]].objects,
                                [&](ObjectId object) {
                                    return later.objectAt(later.slotOf(later.numberOf(cells.cellAt(i)),
                                                                       program.layerOf(object))) != object;
                                })
                ? 1
                : 0;
    }

    machine.runner().recordLinesIn(&ruleLines);
    const Board& board = machine.board();
    const auto isScenery = [&program](ObjectId object) {
        return object != 0 && std::ranges::count(program.player.objects, object) == 0;
    };
    for (const char letter : solution) {
        const std::vector<ObjectId> before = board.objects();
        machine.play(inputOf(letter));
        bool isEvent = false;
        for (int slot = 0; slot < std::ssize(before); ++slot) {
            if (before[slot] == board.objectAt(slot))
                continue;
            touched[board.cellAt(board.cellOf(slot))] = 1;
            isEvent = isEvent || isScenery(before[slot]) || isScenery(board.objectAt(slot));
        }
        events += isEvent ? 1 : 0;
        std::ranges::sort(ruleLines);
        ruleLines.erase(std::ranges::unique(ruleLines).begin(), ruleLines.end());
    }
}

} // namespace tilewright::puzzlescript
