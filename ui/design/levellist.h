#pragma once

#include "ui/document/document.h"

#include <QListView>

namespace tilewright::ui {

/// The project's levels with thumbnails. A double click renames one, and dragging moves it.
class LevelList : public QListView
{
    Q_OBJECT

public:
    explicit LevelList(Document& document);

protected:
    bool event(QEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    class Model;

    void showCurrent();

    Document& m_document;
    Model* m_model;
};

} // namespace tilewright::ui
