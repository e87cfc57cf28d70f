#include "core/genres/walking.h"

#include "core/text.h"

#include <fmt/format.h>

namespace tilewright {
namespace {

std::string keyFor(const Playthrough& game, char letter)
{
    constexpr std::array directionKeys{"Left", "Up", "Right", "Down"};
    for (size_t input = 0; input < directionKeys.size(); ++input) {
        if (game.moveFor(static_cast<Input>(input)) == letter)
            return directionKeys[input];
    }
    return "Space";
}

class Walking : public PlayStyle
{
public:
    int lettersPerMove() const override { return 1; }
    bool seeksShortest() const override { return true; }
    bool drawsRoutes() const override { return true; }

    Marks marksFor(const Playthrough& game, std::string_view moves) const override
    {
        return {.route = routeOf(game.clone(), moves)};
    }

    std::string replayCaption(int shown, int all) const override
    {
        return fmt::format("The solution after {} of {} steps", shown, all);
    }

    bool usesPointer() const override { return false; }
    std::string moveAt(Cell /*cell*/) const override { return {}; }

    KeyEffect press(const Playthrough& game, Input input, std::optional<Cell> /*aim*/) const override
    {
        const std::optional<char> letter = game.moveFor(input);
        return {.move = letter ? std::string(1, *letter) : ""};
    }

    Hint hint(const Playthrough& game, const std::string& rest) const override
    {
        constexpr size_t movesShown = 3;
        const std::string next = rest.substr(0, movesShown);
        std::vector<std::string> keys;
        for (const char letter : lowerCase(next))
            keys.push_back(keyFor(game, letter));
        return {
            fmt::format("Press {}. You can win in {}.", join(keys), counted(std::ssize(rest), "more move")),
            marksFor(game, next)};
    }

    std::string status(const Playthrough& game, int movesMade) const override
    {
        return counted(movesMade, "move") + "  ·  " + game.status();
    }

    std::vector<Cell> faultsOfLoss(const Playthrough& game) const override { return {game.player()}; }
};

} // namespace

const PlayStyle& walking()
{
    static const Walking style;
    return style;
}

} // namespace tilewright
