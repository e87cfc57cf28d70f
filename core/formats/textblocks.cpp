#include "core/formats/textblocks.h"

#include "core/characters.h"
#include "core/formats/levelformat.h"
#include "core/text.h"

#include <utility>

namespace tilewright {
namespace {

constexpr size_t mostRows = 100'000;

size_t strangersIn(const Game& game, std::string_view line)
{
    size_t strangers = 0;
    for (std::string_view rest = trimmed(line); !rest.empty();) {
        const std::string_view character = firstCharacter(rest);
        strangers += game.tileWritten(character) ? 0 : character.size();
        rest.remove_prefix(character.size());
    }
    return strangers;
}

/// Most of a title's characters are no tiles, which a slip of the hand in a row does not bring about.
bool readsAsWords(const Game& game, std::string_view line)
{
    return 2 * strangersIn(game, line) >= trimmed(line).size();
}

bool isAllTiles(const Game& game, std::string_view line)
{
    return strangersIn(game, line) == 0;
}

/// `next` is the next line that is not blank.
bool isBareTitle(const Game& game, std::string_view line, std::string_view next, bool standsAlone)
{
    const bool couldBeRow = !standsAlone && trimmed(line).size() == trimmed(next).size() &&
                            trimmed(line).find(' ') == std::string_view::npos;
    const bool hasWord = std::ranges::any_of(line, [&](char symbol) {
        const auto letter = static_cast<unsigned char>(symbol);
        return !game.tileFor(symbol) && (letter > '~' || std::isalnum(letter) != 0);
    });
    return hasWord && !couldBeRow && !trimmed(next).empty() && readsAsWords(game, line) &&
           isAllTiles(game, next);
}

} // namespace

void forEachBlock(std::string_view text, const std::string& fileName, const Game* game,
                  const std::function<void(const TextBlock&)>& visit)
{
    TextBlock block;
    size_t blocks = 0;
    const auto finish = [&] {
        if (block.rows.empty())
            return;
        requireRoomForLevel(blocks++, fileName, block.rows.front().line);
        visit(block);
        block.rows.clear();
        block.title = {};
    };
    for (int number = 1; !text.empty(); ++number) {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(text.size(), line.size() + 1));
        const std::string_view content = trimmed(line);
        // In a PuzzleScript game, ';' may be a tile.
        if (content.empty() ||
            (content.starts_with(';') && (game == nullptr || !isAllTiles(*game, content)))) {
            finish();
            block.title = content.empty() ? block.title : trimmed(content.substr(1));
            continue;
        }
        if (game != nullptr && block.rows.empty()) {
            const std::string_view rest = text.substr(std::min(text.size(), text.find_first_not_of(" \t\n")));
            const bool standsAlone = trimmed(text.substr(0, text.find('\n'))).empty();
            const std::string_view next = rest.substr(0, rest.find('\n'));
            if (isBareTitle(*game, line, next, standsAlone) ||
                (next.starts_with(';') && content.find(' ') != std::string_view::npos &&
                 readsAsWords(*game, line))) {
                block.title = content;
                continue;
            }
        }
        if (block.rows.size() == mostRows)
            throw InputError("{}: the level has more than {} rows", place(fileName, number, 1), mostRows);
        block.rows.push_back({line, number});
    }
    finish();
}

} // namespace tilewright
