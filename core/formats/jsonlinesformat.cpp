#include "core/formats/jsonlinesformat.h"

#include "core/error.h"
#include "core/formats/rows.h"
#include "core/text.h"

#include <nlohmann/json.hpp>

namespace tilewright {
namespace {

using Json = nlohmann::ordered_json;

LevelEntry readObject(const Game& game, std::string_view line, int lineNumber, const std::string& fileName)
{
    nlohmann::json object;
    try {
        object = nlohmann::json::parse(line);
    } catch (const nlohmann::json::exception& error) {
        const auto* syntax = dynamic_cast<const nlohmann::json::parse_error*>(&error);
        throw InputError("{}: not valid JSON; each line must hold one whole object",
                         place(fileName, lineNumber, syntax != nullptr ? static_cast<int>(syntax->byte) : 1));
    }
    const auto rows = object.find("rows");
    if (rows == object.end() || !rows->is_array() || rows->empty() ||
        !std::ranges::all_of(*rows, &nlohmann::json::is_string))
        throw InputError("{}: expected an object whose \"rows\" is a list of strings",
                         place(fileName, lineNumber, 1));

    std::vector<TextRow> textRows;
    size_t offset = line.find("\"rows\"");
    for (const nlohmann::json& row : *rows) {
        const auto& text = row.get_ref<const std::string&>();
        // A row written with escapes is not found again, and is then reported from the line's start.
        offset = line.find('"' + text + '"', offset + 1);
        textRows.push_back({text, lineNumber, static_cast<int>(offset + 2)});
    }
    const auto title = object.find("title");
    return {levelFromRows(game, textRows, fileName),
            title != object.end() && title->is_string() ? title->get<std::string>() : "", lineNumber};
}

void addAnalysis(Json& object, const Game& game, const Analysis& analysis)
{
    object["verdict"] = toString(analysis.verdict);
    if (!analysis.playable()) {
        object["reason"] = analysis.reason;
        for (const Cell cell : analysis.faults)
            object["cells"].push_back(Json::array({cell.x, cell.y}));
    } else {
        object["solution"] = analysis.solution;
        if (!analysis.caveat.empty())
            object["caveat"] = analysis.caveat;
        if (!analysis.optimal)
            object["optimal"] = false;
    }
    for (size_t i = 0; i < analysis.metrics.size(); ++i) {
        const MetricInfo& metric = game.info().metrics[i];
        const double value = analysis.metrics[i];
        object["metrics"][metric.name] = metric.whole ? Json(std::llround(value)) : Json(value);
    }
}

class JsonLinesFormat : public LevelFormat
{
public:
    std::string title() const override { return "JSON lines"; }
    std::vector<std::string> extensions() const override { return {".jsonl", ".json"}; }

    std::vector<LevelEntry> read(const Game& game, std::string_view text,
                                 const std::string& fileName) const override
    {
        std::vector<LevelEntry> entries;
        int lineNumber = 0;
        for (const std::string_view line : split(text, '\n')) {
            ++lineNumber;
            if (!trimmed(line).empty())
                entries.push_back(readObject(game, line, lineNumber, fileName));
        }
        return entries;
    }

    std::string write(const Game& game, const LevelEntry& entry, size_t /*index*/) const override
    {
        Json object;
        object["rows"] = game.rows(entry.level);
        if (entry.analysis)
            addAnalysis(object, game, *entry.analysis);
        if (!entry.missedTargets.empty())
            object["missed_targets"] = entry.missedTargets;
        if (!entry.title.empty())
            object["title"] = entry.title;
        return object.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
    }
};

} // namespace

const LevelFormat& jsonLinesFormat()
{
    static const JsonLinesFormat format;
    return format;
}

} // namespace tilewright
