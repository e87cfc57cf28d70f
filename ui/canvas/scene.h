#pragma once

#include "core/craft/whatif.h"
#include "core/sketch.h"
#include "ui/art/tileart.h"
#include "ui/canvas/shapes.h"

namespace tilewright::ui {

/// What a panel wants shown on the canvas.
struct Overlay
{
    /// Shown in place of the sketch's tiles.
    std::optional<Level> level;
    std::vector<Cell> route;
    int travelled = 0;
    std::vector<Cell> faults;
    std::vector<Cell> changes;
    QString banner;
    bool hidesLocks = false;
    std::vector<Actor> actors;
    /// In play: the cell that is pointed at, and those that a tap there would clear.
    std::optional<Cell> aim;
    std::vector<Cell> lit;

    /// Shows a game in progress in place of the sketch.
    void show(const Playthrough& game);
};

/// What the critique adds to the level as it is.
struct Annotation
{
    std::vector<Cell> marks;
    /// They take the solution's place.
    std::vector<std::vector<Cell>> routes;
    std::vector<std::pair<Cell, Forecast::Effect>> forecasts;
};

/// Everything that the canvas draws at one moment.
struct Scene
{
    Sketch sketch;
    Overlay overlay;
    std::optional<Region> selection;
    Flips mirrors;
    /// The cells that a click would act on, and the tile that it would put there.
    std::vector<Cell> cursor;
    std::optional<Tile> cursorTile;
    Annotation annotation;
};

/// Draws all but the banner, with the level's top left corner at the painter's origin.
void paintScene(QPainter& painter, const TileArt& art, const Scene& scene, double tileSize,
                const QRectF& visible);

/// Draws a line of text in a pill at the top of an area.
void paintBanner(QPainter& painter, const QRect& area, const QString& text);

} // namespace tilewright::ui
