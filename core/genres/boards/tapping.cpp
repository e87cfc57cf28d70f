#include "core/genres/boards/tapping.h"

#include "core/genres/boards/board.h"
#include "core/text.h"

#include <fmt/format.h>

namespace tilewright::boards {
namespace {

class Tapping : public PlayStyle
{
public:
    int lettersPerMove() const override { return 2; }
    bool seeksShortest() const override { return false; }
    bool drawsRoutes() const override { return false; }

    /// Pieces fall after each tap, so only the first can be shown.
    Marks marksFor(const Playthrough& game, std::string_view moves) const override
    {
        return std::ssize(moves) < lettersPerMove() ? Marks()
                                                    : Marks{.cells = game.clearedBy(tappedCell(moves))};
    }

    std::string replayCaption(int shown, int all) const override
    {
        return fmt::format("The bot's best game after {} of {} taps", shown, all);
    }

    bool usesPointer() const override { return true; }
    std::string moveAt(Cell cell) const override { return tapLetters(cell); }

    KeyEffect press(const Playthrough& game, Input input, std::optional<Cell> aim) const override
    {
        const Size size = game.view().size();
        if (!aim)
            return {.aim = Cell{size.width / 2, size.height / 2}};
        if (input == Input::Wait)
            return {.move = moveAt(*aim)};
        const Cell next = *aim + directionSteps[static_cast<size_t>(input)];
        return size.contains(next) ? KeyEffect{.aim = next} : KeyEffect();
    }

    Hint hint(const Playthrough& game, const std::string& rest) const override
    {
        return {fmt::format("Tap the marked group. You can win in {}.",
                            counted(std::ssize(rest) / lettersPerMove(), "more move")),
                marksFor(game, rest)};
    }

    std::string status(const Playthrough& game, int /*movesMade*/) const override { return game.status(); }
    std::vector<Cell> faultsOfLoss(const Playthrough& game) const override
    {
        return game.view().find(Blocker);
    }
};

} // namespace

const PlayStyle& tapping()
{
    static const Tapping style;
    return style;
}

} // namespace tilewright::boards
