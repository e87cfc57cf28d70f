#include "core/formats/tiled/mapsyntax.h"

#include "core/formats/tiled/elements.h"
#include "core/text.h"

#include <QString>

#include <algorithm>

namespace tilewright::tiled {
namespace {

using Replacements = std::map<const JsonValue*, std::vector<std::string>>;

std::string textIn(const JsonValue& object, const char* key)
{
    return object.find(key) == nullptr ? "" : object.find(key)->text;
}

/// Nothing unless the layer's cells are base64.
std::optional<std::string> asBase64(const JsonValue& layer, std::span<const GlobalId> cells)
{
    const std::vector<std::string> names = encodingNames();
    const auto compression = std::ranges::find(names, textIn(layer, "compression"));
    if (textIn(layer, "encoding") != "base64")
        return std::nullopt;
    return encodeCells(cells, compression == names.end()
                                  ? Encoding::Base64
                                  : static_cast<Encoding>(compression - names.begin()));
}

std::string asCsv(const Grid<GlobalId>& cells, std::string_view afterRow)
{
    std::string text;
    for (int i = 0; i < cells.area(); ++i)
        text += fmt::format("{}{}{}", cells[i], i + 1 < cells.area() ? "," : "",
                            (i + 1) % cells.width() == 0 ? afterRow : "");
    return text;
}

class XmlSyntax : public MapSyntax
{
public:
    std::string spell(const Field& field) const override
    {
        return '"' + QString::fromStdString(singleLine(field.value)).toHtmlEscaped().toStdString() + '"';
    }

    void set(TextEdits& edits, const JsonValue& object, const Field& field) const override
    {
        if (const JsonValue* old = object.find(field.key))
            edits.replace(spanOf(*old), spell(field));
        else
            edits.insert(endOfAttributes(edits.text(), object.offset), attributes(std::span(&field, 1)));
    }

    std::string newObject(std::string_view text, std::span<const Field> fields,
                          const JsonValue* model) const override
    {
        const JsonValue* properties = model == nullptr ? nullptr : model->find(propertiesElement);
        return properties == nullptr
                   ? fmt::format("<object{}/>", attributes(fields))
                   : fmt::format("<object{}>{}</object>", attributes(fields), spanOf(*properties).in(text));
    }

    std::string newObjectLayer(std::span<const Field> fields,
                               const std::vector<std::string>& objects) const override
    {
        return fmt::format("<objectgroup{}>\n  {}\n </objectgroup>", attributes(fields),
                           join(objects, "\n  "));
    }

    std::string newChunk(const JsonValue& layer, std::span<const Field> fields,
                         const Grid<GlobalId>& cells) const override
    {
        std::string data = asBase64(layer, cells.cells()).value_or("");
        if (textIn(layer, "encoding") == "csv")
            data = "\n" + asCsv(cells, "\n");
        for (int i = 0; i < cells.area() && textIn(layer, "encoding").empty(); ++i)
            data += tileElement(cells[i]);
        return fmt::format("<chunk{}>{}</chunk>", attributes(fields), data);
    }

    void rewriteList(TextEdits& edits, const JsonValue& owner, const char* key, const Replacements& replaced,
                     const std::vector<std::string>& added) const override
    {
        const std::string_view text = edits.text();
        for (const auto& [item, texts] : replaced) {
            const std::string_view space = spaceBefore(text, item->offset);
            const size_t lead = texts.empty() ? space.size() : 0;
            edits.replace({item->offset - lead, item->length + lead}, join(texts, space));
        }
        if (added.empty())
            return;
        const bool isChunk = key == std::string_view("chunks");
        const JsonValue* element = isChunk ? owner.find(dataElement) : &owner;
        if (element == nullptr) {
            addInside(edits, spanOf(owner), {fmt::format("<data>{}</data>", join(added, ""))});
        } else if (const JsonValue* list = owner.find(key); list != nullptr && !list->items.empty()) {
            const JsonValue& last = list->items.back();
            for (const std::string& item : added)
                edits.insert(spanOf(last).end(), std::string(spaceBefore(text, last.offset)) + item);
        } else {
            addInside(edits, spanOf(*element), added);
        }
    }

    void setCells(TextEdits& edits, const JsonValue& layer, const JsonValue& holder,
                  std::span<const GlobalId> cells) const override
    {
        const JsonValue& data = *holder.find("data");
        const std::string_view text = edits.text();
        if (data.kind == JsonValue::Kind::Array) {
            TextSpan tag{data.offset, 0};
            for (size_t i = 0; i < cells.size(); ++i) {
                do {
                    tag = nextTag(text, tag.end());
                } while (tag.length > 0 && !tag.in(text).starts_with("<tile"));
                const std::string element = tileElement(cells[i]);
                if (cells[i] != data.numbers[i])
                    edits.replace(tag, tag.in(text).ends_with("/>")
                                           ? element
                                           : element.substr(0, element.size() - 2) + ">");
            }
        } else if (const auto packed = asBase64(layer, cells)) {
            const std::string_view old = trimmed(spanOf(data).in(text));
            edits.replace({static_cast<size_t>(std::to_address(old.begin()) - std::to_address(text.begin())),
                           old.size()},
                          *packed);
        } else {
            edits.replaceNumbers(spanOf(data), cells);
        }
    }

private:
    static std::string tileElement(GlobalId id)
    {
        return id == 0 ? "<tile/>" : fmt::format("<tile gid=\"{}\"/>", id);
    }

    static size_t endOfAttributes(std::string_view text, size_t element)
    {
        const TextSpan tag = nextTag(text, element);
        return tag.end() - (tag.in(text).ends_with("/>") ? 2 : 1);
    }

    static void addInside(TextEdits& edits, TextSpan element, const std::vector<std::string>& children)
    {
        const std::string_view whole = element.in(edits.text());
        const std::string_view indent = spaceBefore(edits.text(), element.offset);
        std::string inside;
        for (const std::string& child : children)
            inside += fmt::format("{} {}", indent, child);
        if (const size_t closing = element.offset + whole.rfind('<'); closing > element.offset)
            edits.insert(closing - spaceBefore(edits.text(), closing).size(), inside);
        else
            edits.replace({element.end() - 2, 2},
                          fmt::format(">{}{}</{}>", inside, indent,
                                      whole.substr(1, whole.find_first_of(" \t\n/") - 1)));
    }

    std::string attributes(std::span<const Field> fields) const
    {
        std::string text;
        for (const Field& field : fields)
            text += fmt::format(" {}={}", field.key, spell(field));
        return text;
    }
};

class JsonSyntax : public MapSyntax
{
public:
    std::string spell(const Field& field) const override
    {
        return field.isText ? spellJsonText(field.value) : field.value;
    }

    void set(TextEdits& edits, const JsonValue& object, const Field& field) const override
    {
        setJsonMember(edits, object, field.key, spell(field));
    }

    std::string newObject(std::string_view text, std::span<const Field> fields,
                          const JsonValue* model) const override
    {
        const JsonValue* properties = model == nullptr ? nullptr : model->find("properties");
        const bool isNamed = std::ranges::count(fields, "name", &Field::key) > 0;
        return fmt::format(
            R"({{{}, {}"rotation":0, "visible":true{}}})", members(fields), isNamed ? "" : R"("name":"", )",
            properties == nullptr ? "" : fmt::format(R"(, "properties":{})", spanOf(*properties).in(text)));
    }

    std::string newObjectLayer(std::span<const Field> fields,
                               const std::vector<std::string>& objects) const override
    {
        return fmt::format(
            R"({{{}, "type":"objectgroup", "draworder":"topdown", "x":0, "y":0, "opacity":1, "visible":true, "objects":[{}]}})",
            members(fields), join(objects));
    }

    std::string newChunk(const JsonValue& layer, std::span<const Field> fields,
                         const Grid<GlobalId>& cells) const override
    {
        const auto packed = asBase64(layer, cells.cells());
        return fmt::format(R"({{"data":{}, {}}})",
                           packed ? spellJsonText(*packed) : "[" + asCsv(cells, "") + "]", members(fields));
    }

    void rewriteList(TextEdits& edits, const JsonValue& owner, const char* key, const Replacements& replaced,
                     const std::vector<std::string>& added) const override
    {
        rewriteJsonList(edits, owner, key, replaced, added);
    }

    void setCells(TextEdits& edits, const JsonValue& layer, const JsonValue& holder,
                  std::span<const GlobalId> cells) const override
    {
        const JsonValue& data = *holder.find("data");
        if (const auto packed = data.kind == JsonValue::Kind::String ? asBase64(layer, cells) : std::nullopt)
            edits.replace(spanOf(data), spellJsonText(*packed));
        else
            edits.replaceNumbers(spanOf(data), cells);
    }

private:
    std::string members(std::span<const Field> fields) const
    {
        std::vector<std::string> all;
        for (const Field& field : fields)
            all.push_back(fmt::format("\"{}\":{}", field.key, spell(field)));
        return join(all);
    }
};

} // namespace

const MapSyntax& syntaxOf(Dialect dialect)
{
    static const XmlSyntax xml;
    static const JsonSyntax json;
    return dialect == Dialect::Xml ? static_cast<const MapSyntax&>(xml) : json;
}

} // namespace tilewright::tiled
