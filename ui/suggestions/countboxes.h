#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QSpinBox;

namespace tilewright::ui {

/// A small box beside each tile that a minor metric counts, to ask for exactly so many of it.
class CountBoxes : public QWidget
{
    Q_OBJECT

public:
    explicit CountBoxes(Document& document);

    /// Whether a box can show this target. One that is a range needs a row of its own.
    static bool canShow(const Game& game, const Target& target);

signals:
    void edited(int metric, std::optional<tilewright::Range> range);

private:
    void listTiles();
    void showTargets();

    Document& m_document;
    std::map<int, QSpinBox*> m_boxes;
};

} // namespace tilewright::ui
