#pragma once

#include <QGuiApplication>

#include <memory>

class QPainter;

namespace tilewright::ui {

/// Text needs fonts, and those need an application object, which the command line has no other use for. Null
/// if there is one already.
std::unique_ptr<QGuiApplication> applicationForFonts();

void drawLabel(QPainter& painter, QPointF anchor, Qt::Alignment alignment, const QString& text);
/// The same, turned to read upwards.
void drawUprightLabel(QPainter& painter, QPointF anchor, Qt::Alignment alignment, const QString& text);

} // namespace tilewright::ui
