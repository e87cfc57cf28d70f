#include "games/sokoban/runlengths.h"

#include <utility>
#include <vector>

namespace tilewright::sokoban {

std::optional<std::string> expandRunLengths(std::string_view text, size_t longest)
{
    struct Group
    {
        size_t start = 0;
        size_t times = 1;
    };
    std::string expanded;
    std::vector<Group> open;
    size_t count = 0;
    for (const char symbol : text) {
        if (symbol >= '0' && symbol <= '9') {
            count = 10 * count + (symbol - '0');
            if (count == 0 || count > longest)
                return std::nullopt;
            continue;
        }
        if (symbol == ')' && (open.empty() || count != 0))
            return std::nullopt;
        if (symbol != ')')
            open.push_back({expanded.size(), std::max<size_t>(1, std::exchange(count, 0))});
        if (symbol == '(')
            continue;
        if (symbol != ')')
            expanded += symbol;
        const auto [start, times] = open.back();
        open.pop_back();
        const size_t length = expanded.size() - start;
        if (start + length * times > longest)
            return std::nullopt;
        for (size_t i = 1; i < times && length > 0; ++i)
            expanded.append(expanded, start, length);
    }
    return open.empty() && count == 0 ? std::optional(std::move(expanded)) : std::nullopt;
}

} // namespace tilewright::sokoban
