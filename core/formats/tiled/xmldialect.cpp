#include "core/formats/tiled/xmldialect.h"

#include "core/formats/tiled/elements.h"
#include "core/io/textedits.h"
#include "core/text.h"

#include <algorithm>

namespace tilewright::tiled {
namespace {

using Kind = JsonValue::Kind;

/// Every value gets its exact place in the text, so that it can be changed there.
class TreeFromXml
{
public:
    TreeFromXml(std::string_view text, const std::string& fileName) : m_text(text), m_xml(text, fileName) {}

    JsonValue read()
    {
        JsonValue root{.kind = Kind::Object, .offset = m_xml.tag().offset};
        set(root, "type", m_xml.name(), {root.offset, 1});
        root.length = readInto(root).length;
        return root;
    }

private:
    JsonValue& add(JsonValue& object, JsonValue member)
    {
        // Members are found by going through them all.
        constexpr size_t mostMembers = 1000;
        if (object.kind == Kind::Object && object.items.size() == mostMembers)
            m_xml.fail(
                fmt::format("this element has more than the limit of {} attributes and parts", mostMembers));
        if (object.items.size() == JsonValue::mostItems)
            m_xml.fail(
                fmt::format("it holds more than the limit of {} values in one list", JsonValue::mostItems));
        if (++m_values > JsonValue::mostValues)
            m_xml.fail(fmt::format("it holds more than the limit of {} values", JsonValue::mostValues));
        return object.items.emplace_back(std::move(member));
    }

    void set(JsonValue& object, std::string key, std::string text, TextSpan span)
    {
        add(object, {.kind = Kind::String,
                     .text = std::move(text),
                     .key = std::move(key),
                     .offset = span.offset,
                     .length = span.length});
    }

    JsonValue& listIn(JsonValue& object, const char* key)
    {
        const auto found =
            std::find_if(object.items.rbegin(), object.items.rend(), [key](const JsonValue& member) {
                return member.kind == Kind::Array && member.key == key;
            });
        if (found != object.items.rend())
            return *found;
        return add(object, {.kind = Kind::Array, .key = key, .offset = m_xml.tag().offset});
    }

    /// A value's span has its quotes.
    void readAttributes(JsonValue& object, bool isImage)
    {
        const TextSpan tag = m_xml.tag();
        const std::string_view text = m_text.substr(0, tag.end());
        TextSpan value{tag.offset, 0};
        for (auto& [name, content] : m_xml.attributes()) {
            // Declarations of namespaces are not among the attributes.
            for (std::string_view lead = "xmlns"; lead.find("xmlns") != std::string_view::npos;) {
                const size_t opening = std::min(text.size() - 1, text.find_first_of("\"'", value.end()));
                lead = text.substr(value.end(), opening - std::min(opening, value.end()));
                value = {opening,
                         std::min(text.size() - 1, text.find(text[opening], opening + 1)) + 1 - opening};
            }
            const std::string key = !isImage           ? name
                                    : name == "source" ? "image"
                                    : name == "trans"  ? "transparentcolor"
                                                       : "image" + name;
            set(object, key, std::move(content), value);
        }
    }

    /// Adds the attributes and contents of the present element to an object, and returns the element's span.
    TextSpan readInto(JsonValue& object)
    {
        const std::string tag = m_xml.name();
        const TextSpan opening = m_xml.tag();
        readAttributes(object, tag == "image");
        const bool holdsCells = tag == "data" || tag == "chunk";
        std::string text;
        while (m_xml.nextChild(&text))
            readChild(object, tag);
        const TextSpan closing = m_xml.tag();
        const TextSpan inside{opening.end(), closing.offset - std::min(closing.offset, opening.end())};
        if (!trimmed(text).empty() && (holdsCells || tag == "property" || tag == "text"))
            set(object, holdsCells ? "data" : tag == "text" ? "text" : "value", std::move(text), inside);
        else if (holdsCells && object.find("data") != nullptr && object.find("data")->kind == Kind::Array)
            std::tie(listIn(object, "data").offset, listIn(object, "data").length) =
                std::pair(inside.offset, inside.length);
        return {opening.offset, closing.end() - opening.offset};
    }

    JsonValue readObject(std::string key = {})
    {
        JsonValue child{.kind = Kind::Object, .key = std::move(key), .offset = m_xml.tag().offset};
        child.length = readInto(child).length;
        child.items.shrink_to_fit();
        return child;
    }

    void readChild(JsonValue& object, const std::string& parent)
    {
        const std::string tag = m_xml.name();
        const TextSpan opening = m_xml.tag();
        const auto isAmong = [&tag](const auto& tags) { return std::ranges::count(tags, tag) > 0; };
        const auto* listed = std::ranges::find(listedElements, tag, &ListedElement::tag);
        if (tag == "tile" && (parent == "data" || parent == "chunk")) {
            const std::string id = m_xml.attribute("gid");
            listIn(object, "data")
                .numbers.push_back(id.empty() ? 0 : parseNumber<std::int64_t>(id).value_or(-1));
            m_xml.finishElement();
        } else if (isAmong(singleElements) || (tag == "objectgroup" && parent == "tile")) {
            add(object, readObject(tag));
        } else if (listed != listedElements.end()) {
            JsonValue child = readObject();
            if (listed->type != nullptr)
                set(child, "type", listed->type, {child.offset, 1});
            add(listIn(object, listed->list), std::move(child));
        } else if (tag == "data" || tag == "properties") {
            const TextSpan span = readInto(object);
            set(object, tag == "data" ? dataElement : propertiesElement, "", span);
        } else if (tag == "image" || std::ranges::any_of(listedElements, [&tag](const ListedElement& each) {
                       return each.wrapper != nullptr && tag == each.wrapper;
                   })) {
            readInto(object);
        } else {
            const bool isShape = isAmong(outlineElements) || isAmong(flagElements);
            if (isShape || object.find(unknownElement) == nullptr)
                set(object, isShape ? tag : unknownElement,
                    !isShape                ? tag
                    : isAmong(flagElements) ? "true"
                                            : m_xml.attribute("points"),
                    opening);
            m_xml.finishElement();
        }
    }

    std::string_view m_text;
    XmlReader m_xml;
    size_t m_values = 0;
};

} // namespace

JsonValue parseEither(std::string_view text, const std::string& fileName)
{
    if (trimmed(text).empty())
        throw InputError("{}: the file is empty", fileName);
    return trimmed(text).starts_with('<') ? TreeFromXml(text, fileName).read()
                                          : JsonValue::parse(text, fileName, JsonValue::Lists::Packed);
}

} // namespace tilewright::tiled
