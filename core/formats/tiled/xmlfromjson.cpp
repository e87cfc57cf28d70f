#include "core/formats/tiled/elements.h"
#include "core/formats/tiled/xmldialect.h"
#include "core/text.h"

#include <QXmlStreamWriter>

#include <nlohmann/json.hpp>

#include <algorithm>

namespace tilewright::tiled {
namespace {

using Json = nlohmann::ordered_json;

std::string plainText(const Json& value, bool spellsFlags = false)
{
    if (value.is_boolean() && !spellsFlags)
        return value.get<bool>() ? "1" : "0";
    if (!value.is_array())
        return value.is_string() ? value.get<std::string>() : value.dump();
    // A tile's terrains, where JSON has -1 for none.
    std::vector<std::string> items;
    for (const Json& item : value)
        items.push_back(item == -1 ? "" : item.dump());
    return join(items, ",");
}

/// JSON gives the members of a class as a plain object, without their types.
Json propertiesFrom(const Json& object)
{
    Json list = Json::array();
    for (const auto& [name, value] : object.items()) {
        const char* type = value.is_object()           ? "class"
                           : value.is_boolean()        ? "bool"
                           : value.is_number_integer() ? "int"
                           : value.is_number()         ? "float"
                                                       : "string";
        list.push_back({{"name", name}, {"type", type}, {"value", value}});
    }
    return list;
}

class XmlFromJson
{
public:
    XmlFromJson(bool cellsAsElements, std::set<std::string>& unknown)
        : m_cellsAsElements(cellsAsElements)
        , m_unknown(unknown)
    {}

    std::string write(const Json& root)
    {
        m_xml.setAutoFormatting(true);
        m_xml.setAutoFormattingIndent(1);
        m_xml.writeStartDocument();
        writeElement(root.value("type", "map"), root);
        m_xml.writeEndDocument();
        return m_bytes.toStdString();
    }

private:
    void writeAttribute(const std::string& name, const std::string& text)
    {
        m_xml.writeAttribute(QString::fromStdString(name), QString::fromStdString(text));
    }

    static bool isName(std::string_view key)
    {
        const auto isLetter = [](char letter) {
            return letter == '_' || std::isalpha(static_cast<unsigned char>(letter)) != 0;
        };
        return !key.empty() && isLetter(key.front()) && !key.starts_with("xml") &&
               std::ranges::all_of(
                   key, [&](char letter) { return isLetter(letter) || (letter >= '0' && letter <= '9'); });
    }

    void writeAttributes(std::string_view tag, const Json& object)
    {
        const auto isAmong = [](const auto& names, const std::string& key) {
            return std::ranges::count(names, key) > 0;
        };
        constexpr std::array<std::string_view, 9> elsewhere{
            "encoding",    "compression", "data",   "transparentcolor", "text",
            "objectgroup", "startx",      "starty", "propertytypes"};
        const bool isTagged = tag == "map" || tag == "tileset" ||
                              std::ranges::any_of(listedElements, [tag](const ListedElement& each) {
                                  return each.type != nullptr && tag == each.tag;
                              });
        for (const auto& [key, value] : object.items()) {
            const bool isElement = isAmong(singleElements, key) || isAmong(outlineElements, key) ||
                                   isAmong(flagElements, key) ||
                                   std::ranges::count(listedElements, key, &ListedElement::list) > 0;
            if (isElement || isAmong(elsewhere, key) || key.starts_with("image") ||
                (key == "type" && isTagged) || value.is_null() || (tag == "property" && value.is_object()))
                continue;
            if (isName(key) && (!value.is_structured() || key == "wangid" || key == "terrain"))
                writeAttribute(key, plainText(value, tag == "property"));
            else
                m_unknown.insert(key);
        }
    }

    void writeElement(const std::string& tag, const Json& object)
    {
        m_xml.writeStartElement(QString::fromStdString(tag));
        writeAttributes(tag, object);
        if (tag == "text")
            m_xml.writeCharacters(QString::fromStdString(object.value("text", "")));
        if (const auto members = object.find(tag == "property" ? "value" : "properties");
            members != object.end() && members->is_object())
            writeList(listedElements.front(), propertiesFrom(*members));
        for (const auto& [key, value] : object.items()) {
            if (value.is_object() && (key == "objectgroup" || std::ranges::count(singleElements, key) > 0))
                writeElement(key, value);
        }
        for (const ListedElement& listed : listedElements) {
            const auto list = object.find(listed.list);
            const std::string_view name = listed.tag;
            if (list != object.end() && list->is_array() && name != "chunk" &&
                (listed.type == nullptr || name == "layer"))
                writeList(listed, *list);
            else if (list != object.end() && list->is_object() && name != "property")
                m_unknown.insert(listed.list);
            if (name == "property")
                writeImage(object);
        }
        writeShape(object);
        if (tag == "layer")
            writeData(object);
        else if (tag == "chunk")
            writeCells(object);
        m_xml.writeEndElement();
    }

    void writeList(const ListedElement& listed, const Json& items)
    {
        if (listed.wrapper != nullptr)
            m_xml.writeStartElement(listed.wrapper);
        for (const Json& item : items) {
            const std::string type = listed.type == nullptr ? "" : item.value("type", "");
            const auto* typed = std::ranges::find_if(listedElements, [&type](const ListedElement& each) {
                return each.type != nullptr && type == each.type;
            });
            if (listed.type != nullptr && typed == listedElements.end())
                m_unknown.insert(type);
            else
                writeElement(listed.type == nullptr ? listed.tag : typed->tag, item);
        }
        if (listed.wrapper != nullptr)
            m_xml.writeEndElement();
    }

    void writeImage(const Json& object)
    {
        if (object.value("image", "").empty())
            return;
        m_xml.writeEmptyElement("image");
        for (const auto& [key, name] : {std::pair("image", "source"),
                                        {"transparentcolor", "trans"},
                                        {"imagewidth", "width"},
                                        {"imageheight", "height"}}) {
            if (object.contains(key))
                writeAttribute(name, plainText(object[key]));
        }
    }

    void writeShape(const Json& object)
    {
        for (const auto& [key, value] : object.items()) {
            const bool isOutline = std::ranges::count(outlineElements, key) > 0;
            if (!isOutline && (std::ranges::count(flagElements, key) == 0 || value != true))
                continue;
            m_xml.writeEmptyElement(QString::fromStdString(key));
            std::vector<std::string> points;
            for (const Json& point : isOutline ? value : Json::array())
                points.push_back(point.at("x").dump() + "," + point.at("y").dump());
            if (isOutline)
                writeAttribute("points", join(points, " "));
        }
    }

    void writeData(const Json& layer)
    {
        m_xml.writeStartElement("data");
        if (!m_cellsAsElements)
            writeAttribute("encoding", layer.value("encoding", "csv"));
        if (const std::string compression = layer.value("compression", ""); !compression.empty())
            writeAttribute("compression", compression);
        for (const Json& chunk : layer.value("chunks", Json::array()))
            writeElement("chunk", chunk);
        if (layer.contains("data"))
            writeCells(layer);
        m_xml.writeEndElement();
    }

    void writeCells(const Json& holder)
    {
        const Json& cells = holder.at("data");
        if (cells.is_string()) {
            m_xml.writeCharacters(QString::fromStdString(cells.get<std::string>()));
            return;
        }
        const size_t width = std::max<size_t>(1, holder.at("width"));
        std::string text = "\n";
        for (size_t i = 0; i < cells.size(); ++i) {
            if (m_cellsAsElements) {
                m_xml.writeEmptyElement("tile");
                writeAttribute("gid", cells.at(i).dump());
            } else {
                text += fmt::format("{}{}{}", cells.at(i).get<std::uint32_t>(),
                                    i + 1 < cells.size() ? "," : "", (i + 1) % width == 0 ? "\n" : "");
            }
        }
        if (!m_cellsAsElements)
            m_xml.writeCharacters(QString::fromStdString(text));
    }

    bool m_cellsAsElements;
    std::set<std::string>& m_unknown;
    QByteArray m_bytes;
    QXmlStreamWriter m_xml{&m_bytes};
};

} // namespace

std::string asXml(const Json& root, bool cellsAsElements)
{
    std::set<std::string> unknown;
    return XmlFromJson(cellsAsElements, unknown).write(root);
}

std::string asXml(std::string_view json, std::set<std::string>& unknown)
{
    try {
        return XmlFromJson(false, unknown).write(Json::parse(json, nullptr, true, /*ignore_comments=*/true));
    } catch (const Json::exception& error) {
        throw InputError("the map cannot be written as XML, since a part of it is not as Tiled writes it: {}",
                         singleLine(error.what()));
    }
}

} // namespace tilewright::tiled
