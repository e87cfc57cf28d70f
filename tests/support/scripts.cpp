#include "tests/support/scripts.h"

#include <algorithm>

namespace tilewright::tests {
namespace {

std::string withLinesAt(char separator, std::string text)
{
    std::ranges::replace(text, separator, '\n');
    return text + '\n';
}

} // namespace

std::string ScriptParts::text() const
{
    return withLinesAt(
               ';',
               prelude +
                   ";OBJECTS;Background;black;;Player;red;;Wall;grey;;Crate;orange;;Ball;blue;;"
                   "Target;green;;Ice;white;;Mark;pink;;" +
                   objects +
                   ";LEGEND;. = Background;P = Player;# = Wall;* = Crate;B = Ball;O = Target;I = Ice;M = "
                   "Mark;"
                   "@ = Crate and Target;+ = Player and Target;Thing = Crate or Ball;Spot = Target or Mark;" +
                   legend + ";SOUNDS;COLLISIONLAYERS;Background;Target, Ice;Player, Wall, Crate, Ball;Mark;" +
                   layers + ";RULES;" + rules + ";WINCONDITIONS;" + win + ";LEVELS") +
           withLinesAt('|', levels);
}

int lineOf(const std::string& text, std::string_view start)
{
    const std::string before = text.substr(0, text.find('\n' + std::string(start)));
    return 2 + static_cast<int>(std::ranges::count(before, '\n'));
}

} // namespace tilewright::tests
