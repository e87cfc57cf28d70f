#include "core/formats/ldtk/newparts.h"

#include <QRegularExpression>
#include <QUuid>

namespace tilewright::ldtk {
namespace {

Json defaultOf(const Json& field)
{
    if (field.value("isArray", false))
        return Json::array();
    const std::string type = field.value("__type", "");
    const Json given = field.value("defaultOverride", Json());
    Json value =
        given.is_object() && !given.value("params", Json()).empty() ? given["params"].front() : Json();
    if (type == "Color")
        return fmt::format("#{:06X}", value.is_number_unsigned() ? value.get<unsigned>() : 0U);
    if (type == "Tile" || type == "Point" || type == "EntityRef")
        return {};
    if (!value.is_null() || (type != "Bool" && field.value("canBeNull", true)))
        return value;
    return type == "Bool" ? Json(false) : type == "Int" || type == "Float" ? Json(0) : Json();
}

} // namespace

std::string iidFrom(const std::string& text)
{
    return QUuid::createUuidV5({}, QByteArray::fromStdString(text))
        .toString(QUuid::WithoutBraces)
        .toStdString();
}

void setAll(Json& object, std::initializer_list<const char*> keys, const Json& value)
{
    for (const char* key : keys)
        object[key] = value;
}

std::string identifierFrom(const std::string& name, const std::string& otherwise)
{
    constexpr int longest = 60;
    static const QRegularExpression gaps("[^A-Za-z0-9]+");
    static const QRegularExpression accents("\\p{M}");
    QString plain = QString::fromStdString(name).left(longest).normalized(QString::NormalizationForm_D);
    plain = plain.remove(accents).replace(gaps, " ").trimmed().replace(' ', '_');
    return plain.isEmpty() ? otherwise
                           : (plain.front().isDigit() ? otherwise + '_' : "") + plain.toStdString();
}

Json newLayerDefinition(const char* type, const std::string& name, int uid, int gridSize)
{
    Json layer{{"__type", type},       {"type", type},        {"identifier", name},  {"uid", uid},
               {"gridSize", gridSize}, {"displayOpacity", 1}, {"inactiveOpacity", 1}};
    setAll(layer,
           {"pxOffsetX", "pxOffsetY", "parallaxFactorX", "parallaxFactorY", "tilePivotX", "tilePivotY",
            "guideGridWid", "guideGridHei"},
           0);
    setAll(layer, {"parallaxScaling", "canSelectWhenInactive", "renderInWorldView"}, true);
    setAll(layer, {"hideFieldsWhenInactive", "hideInList", "useAsyncRender"}, false);
    setAll(layer,
           {"intGridValuesGroups", "autoRuleGroups", "requiredTags", "excludedTags", "uiFilterTags",
            "intGridValues"},
           Json::array());
    return layer;
}

Json newLayerInstance(const Json& definition, Size size, int levelUid, const std::string& iid)
{
    Json layer{{"__identifier", definition["identifier"]},
               {"__type", definition["type"]},
               {"__cWid", size.width},
               {"__cHei", size.height},
               {"__gridSize", definition["gridSize"]},
               {"__opacity", 1},
               {"iid", iid},
               {"levelId", levelUid},
               {"layerDefUid", definition["uid"]},
               {"visible", true}};
    setAll(layer, {"__pxTotalOffsetX", "__pxTotalOffsetY", "pxOffsetX", "pxOffsetY", "seed"}, 0);
    setAll(layer, {"autoLayerTiles", "gridTiles", "entityInstances", "optionalRules", "intGridCsv"},
           Json::array());
    return layer;
}

Json newEntityDefinition(const std::string& name, int uid, int gridSize)
{
    Json entity{{"identifier", name},
                {"uid", uid},
                {"color", "#F5C518"},
                {"renderMode", "Rectangle"},
                {"tileRenderMode", "FitInside"},
                {"limitScope", "PerLevel"},
                {"limitBehavior", "MoveLastOne"},
                {"showName", true},
                {"fillOpacity", 0.5}};
    setAll(entity, {"width", "height"}, gridSize);
    setAll(entity, {"pivotX", "pivotY", "maxCount"}, 0);
    setAll(entity, {"lineOpacity", "tileOpacity"}, 1);
    setAll(entity,
           {"resizableX", "resizableY", "keepAspectRatio", "hollow", "exportToToc", "allowOutOfBounds"},
           false);
    setAll(entity, {"tags", "fieldDefs", "nineSliceBorders"}, Json::array());
    return entity;
}

Json newEntity(const Json& definition)
{
    Json entity{{"__identifier", definition.at("identifier")},
                {"__pivot", {definition.value("pivotX", Json(0)), definition.value("pivotY", Json(0))}},
                {"__tags", definition.value("tags", Json::array())},
                {"__tile", definition.value("tileRect", Json())},
                {"__smartColor", definition.value("color", Json("#FFFFFF"))},
                {"defUid", definition.value("uid", Json(0))},
                {"fieldInstances", Json::array()}};
    for (const Json& field : definition.value("fieldDefs", Json::array()))
        entity["fieldInstances"].push_back({{"__identifier", field.at("identifier")},
                                            {"__type", field.at("__type")},
                                            {"__value", defaultOf(field)},
                                            {"__tile", nullptr},
                                            {"defUid", field.at("uid")},
                                            {"realEditorValues", Json::array()}});
    return entity;
}

} // namespace tilewright::ldtk
