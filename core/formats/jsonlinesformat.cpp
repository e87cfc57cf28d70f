#include "core/formats/jsonlinesformat.h"

#include "core/error.h"
#include "core/formats/rows.h"
#include "core/io/jsonfields.h"
#include "core/text.h"

#include <nlohmann/json.hpp>

namespace tilewright {
namespace {

using Json = nlohmann::ordered_json;

LevelEntry readObject(const Game& game, const JsonFields& fields, const JsonValue& object)
{
    const JsonValue* rows = object.find("rows");
    const auto isString = [](const JsonValue& value) { return value.kind == JsonValue::Kind::String; };
    if (rows == nullptr || rows->kind != JsonValue::Kind::Array || rows->items.empty() ||
        !std::ranges::all_of(rows->items, isString)) {
        std::string cause = "expected an object whose \"rows\" is a list of strings";
        for (const JsonValue& member :
             rows == nullptr ? std::span(object.items) : std::span<const JsonValue>()) {
            if (const std::string near = unknownName("field", member.key, {"rows"}); near.ends_with('?'))
                cause = near;
        }
        fields.fail(object, cause);
    }
    std::vector<TextRow> textRows;
    textRows.reserve(rows->items.size());
    for (const JsonValue& row : rows->items)
        textRows.push_back({row.text, fields.lineOf(row), fields.columnOf(row) + 1});
    const auto textAt = [&](std::string_view key) {
        const JsonValue* value = object.find(key);
        return value != nullptr && isString(*value) ? value->text : "";
    };
    return {.level = levelFromRows(game, textRows, fields.fileName()),
            .title = textAt("title"),
            .line = fields.lineOf(object),
            .notes = textAt("notes"),
            .solution = textAt("solution")};
}

/// Whether the text is one value over several lines, or a list, as other programs save JSON.
bool isOneValue(std::string_view text)
{
    const std::string_view content = trimmed(text);
    const std::string_view firstLine = trimmed(content.substr(0, content.find('\n')));
    return content.starts_with('[') || (firstLine.size() < content.size() && !firstLine.ends_with('}'));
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
    bool keepsNotes() const override { return true; }
    bool keepsSolutions() const override { return true; }

    std::vector<LevelEntry> read(const Game& game, std::string_view text,
                                 const std::string& fileName) const override
    {
        std::vector<LevelEntry> entries;
        const JsonFields fields(text, fileName);
        const auto add = [&](const JsonValue& object) {
            requireRoomForLevel(entries.size(), fileName, fields.lineOf(object));
            entries.push_back(readObject(game, fields, object));
        };
        if (isOneValue(text)) {
            const JsonValue root = JsonValue::parse(text, fileName);
            std::ranges::for_each(
                root.kind == JsonValue::Kind::Array ? std::span(root.items) : std::span(&root, 1), add);
            return entries;
        }
        for (size_t start = 0, end = 0; start < text.size(); start = end + 1) {
            end = std::min(text.find('\n', start), text.size());
            if (!trimmed(text.substr(start, end - start)).empty())
                add(JsonValue::parsePart(text, start, end - start, fileName));
        }
        return entries;
    }

    std::string write(const Game& game, const LevelEntry& entry, size_t /*index*/) const override
    {
        Json object;
        object["rows"] = game.rows(entry.level);
        if (entry.analysis)
            addAnalysis(object, game, *entry.analysis);
        else if (!entry.solution.empty())
            object["solution"] = entry.solution;
        if (!entry.missedTargets.empty())
            object["missed_targets"] = entry.missedTargets;
        if (!entry.title.empty())
            object["title"] = entry.title;
        if (!entry.notes.empty())
            object["notes"] = entry.notes;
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
