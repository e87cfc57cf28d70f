#include "core/formats/textformat.h"

#include "core/formats/textblocks.h"
#include "core/genres/genre.h"
#include "core/io/files.h"
#include "core/text.h"

#include <fmt/format.h>

namespace tilewright {
namespace {

class TextFormat : public LevelFormat
{
public:
    std::string title() const override { return "Plain text"; }
    std::vector<std::string> extensions() const override { return {".txt"}; }

    std::vector<LevelEntry> read(const Game& game, std::string_view text,
                                 const std::string& fileName) const override
    {
        std::vector<LevelEntry> entries;
        forEachBlock(text, fileName, &game, [&](const TextBlock& block) {
            entries.push_back(
                {levelFromRows(game, block.rows, fileName), std::string(block.title), block.rows[0].line});
        });
        return entries;
    }

    std::string write(const Game& game, const LevelEntry& entry, size_t index) const override
    {
        std::string text = index == 0 ? "" : "\n";
        if (!entry.title.empty())
            text += "; " + singleLine(entry.title) + "\n";
        return text + join(game.rows(entry.level), "\n") + "\n";
    }
};

} // namespace

const LevelFormat& textFormat()
{
    static const TextFormat format;
    return format;
}

Locks readLocks(const std::filesystem::path& path, Size size)
{
    const std::string text = readText(path);
    std::vector<TextRow> rows;
    forEachBlock(text, displayName(path), nullptr, [&rows](const TextBlock& block) {
        rows.insert(rows.end(), block.rows.begin(), block.rows.end());
    });
    return locksFromRows(rows, size, displayName(path));
}

std::string summarise(const Game& game, const Analysis& analysis)
{
    if (!analysis.playable())
        return fmt::format("{}: {}", toString(analysis.verdict), analysis.reason);
    std::string line = "playable:";
    for (int i = 0; i < game.metricCount(); ++i)
        line += fmt::format(" {}={}", game.info().metrics[i].name, formatNumber(analysis.metrics[i]));
    if (!analysis.caveat.empty())
        line += ", but " + analysis.caveat;
    return analysis.optimal || !game.genre().playStyle().seeksShortest() ? line
                                                                         : line + " (not proven shortest)";
}

} // namespace tilewright
