#include "core/formats/tiled/elements.h"
#include "core/formats/tiled/mapobjects.h"
#include "core/formats/tiled/xmldialect.h"
#include "core/text.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace tilewright::tiled {
namespace {

using Json = nlohmann::ordered_json;
using Kind = JsonValue::Kind;

bool isWordOf(std::string_view words, std::string_view key)
{
    return std::ranges::count(split(words, ' '), key) > 0;
}

Json numberFrom(std::string_view text)
{
    if (const auto whole = parseNumber<std::int64_t>(trimmed(text)))
        return *whole;
    const auto number = parseNumber<double>(trimmed(text));
    return number && std::isfinite(*number) ? Json(*number) : Json(text);
}

/// Such as "0,1,,2", where a gap is -1.
Json numbersFrom(std::string_view text, bool keepsGaps)
{
    std::string plain(text);
    std::ranges::replace_if(
        plain, [](char letter) { return letter == '\n' || letter == ' ' || letter == '\t'; },
        keepsGaps ? ' ' : ',');
    Json list = Json::array();
    for (const std::string_view item : split(plain, ',')) {
        if (keepsGaps || !item.empty())
            list.push_back(trimmed(item).empty() ? Json(-1) : numberFrom(item));
    }
    return list;
}

Json typedValue(const std::string& key, const std::string& text)
{
    constexpr std::string_view numbers =
        "id x y width height tilewidth tileheight nextlayerid nextobjectid compressionlevel firstgid "
        "tilecount columns margin spacing imagewidth imageheight opacity offsetx offsety parallaxx parallaxy "
        "parallaxoriginx "
        "parallaxoriginy rotation gid probability tile tileid duration pixelsize hexsidelength";
    constexpr std::string_view flags =
        "infinite visible locked repeatx repeaty ellipse point capsule hflip vflip dflip rotate "
        "preferuntransformed wrap bold italic underline strikeout kerning";
    if (isWordOf(numbers, key))
        return numberFrom(text);
    if (isWordOf(flags, key))
        return text == "1" || text == "true";
    if (key == "wangid" || key == "terrain")
        return numbersFrom(text, true);
    if (std::ranges::count(outlineElements, key) == 0)
        return key == "transparentcolor" && !text.starts_with('#') ? "#" + text : text;
    Json points = Json::array();
    for (const MapSpot point : pointsFrom(text))
        points.push_back({{"x", point.x}, {"y", point.y}});
    return points;
}

std::string textAt(const JsonValue& object, std::string_view key)
{
    return object.find(key) == nullptr ? "" : object.find(key)->text;
}

Json valueOfProperty(const JsonValue& property)
{
    const std::string type = textAt(property, "type");
    const std::string text = textAt(property, "value");
    if (type != "class")
        return type == "bool"                       ? Json(text == "true" || text == "1")
               : isWordOf("int float object", type) ? numberFrom(text)
                                                    : Json(text);
    Json members = Json::object();
    if (const JsonValue* list = property.find("properties")) {
        for (const JsonValue& member : list->items)
            members[textAt(member, "name")] = valueOfProperty(member);
    }
    return members;
}

/// Where XML leaves a value out, Tiled's JSON would take it for zero or false.
Json defaultsFor(std::string_view list, const JsonValue& object)
{
    if (list == "layers" || list == "objectgroup") {
        Json layer{{"type", "objectgroup"}, {"name", ""},     {"x", 0}, {"y", 0},
                   {"opacity", 1},          {"visible", true}};
        const std::string type = textAt(object, "type");
        if (type != "tilelayer" && type != "imagelayer")
            layer[type == "group" ? "layers" : "objects"] = Json::array();
        return layer;
    }
    if (list == "objects" && object.find("template") == nullptr)
        return {{"name", ""},  {"x", 0},        {"y", 0},         {"width", 0},
                {"height", 0}, {"rotation", 0}, {"visible", true}};
    if (list == "tilesets" && object.find("source") == nullptr)
        return {{"margin", 0}, {"spacing", 0}};
    if (list == "colors")
        return {{"probability", 1}};
    return list == "properties" ? Json{{"name", ""}, {"type", "string"}, {"value", valueOfProperty(object)}}
                                : Json::object();
}

Json objectFrom(const JsonValue& object, std::string_view list, std::string encoding,
                std::set<std::string>& unknown)
{
    Json json = defaultsFor(list, object);
    encoding = list == "chunks" ? encoding : textAt(object, "encoding");
    for (const JsonValue& member : object.items) {
        const std::string& key = member.key;
        if (key == unknownElement)
            unknown.insert(member.text);
        if (key.starts_with('#') || (key == "encoding" && encoding == "csv") ||
            (list == "properties" && (key == "value" || key == "properties")))
            continue;
        Json& value = json[key];
        if (member.kind == Kind::Object)
            value = objectFrom(member, key, {}, unknown);
        else if (key == "data" && member.kind == Kind::String)
            value = encoding == "csv" ? numbersFrom(member.text, false) : Json(trimmed(member.text));
        else if (member.kind == Kind::String)
            value = typedValue(key, member.text);
        else
            value = member.numbers;
        for (const JsonValue& item :
             member.kind == Kind::Array ? std::span(member.items) : std::span<const JsonValue>())
            value.push_back(objectFrom(item, key, encoding, unknown));
    }
    if (textAt(object, "type") == "tilelayer" && list == "layers" && !json.contains("data") &&
        !json.contains("chunks"))
        json["chunks"] = Json::array();
    return json;
}

} // namespace

Json asJson(const JsonValue& map, std::set<std::string>& unknown)
{
    Json json{{"orientation", "orthogonal"}, {"infinite", false}, {"tilesets", Json::array()}};
    json.update(objectFrom(map, {}, {}, unknown));
    return json;
}

} // namespace tilewright::tiled
