#pragma once

#include "core/formats/maps/footprint.h"
#include "core/formats/tiled/tilesets.h"

namespace tilewright::tiled {

/// XML's "0,0 16,0 16,16". It ends at the first pair that is none.
std::vector<MapSpot> pointsFrom(std::string_view text);

/// An object, with all that it takes from its template. Lengths are pixels.
struct MapObject
{
    enum class Shape { Rectangle, Ellipse, Point, Polygon, Line, Text };

    MapSpot position;
    double width = 0;
    double height = 0;
    double degrees = 0;
    Shape shape = Shape::Rectangle;
    /// From its position.
    std::vector<MapSpot> points;
    std::optional<TileRef> tile;
    bool isVisible = true;
    std::string name;
    std::string type;
    /// Without its folder and extension.
    std::string templateName;
    PropertyClues clues;

    /// Where it would be if it were not turned.
    MapBox box() const;
    std::vector<MapSpot> outline() const;
    bool isUpright() const;
};

/// Throws InputError.
const JsonValue& objectOfTemplate(const JsonFields& fields, const JsonValue& root);

/// Reads the objects of one map. Its functions throw InputError.
class MapObjects
{
public:
    MapObjects(Tilesets& tilesets, MapFiles& files, ForeignFile& report)
        : m_tilesets(tilesets)
        , m_files(files)
        , m_report(report)
    {}

    MapObject read(const JsonFields& fields, const JsonValue& object);
    /// One whose file is missing is reported, and gives nothing but its name.
    const MapObject& templateNamed(const std::string& from, const std::string& source);

private:
    Tilesets& m_tilesets;
    MapFiles& m_files;
    ForeignFile& m_report;
    std::map<std::string, MapObject> m_templates;
};

} // namespace tilewright::tiled
