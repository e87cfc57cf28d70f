#pragma once

#include "ui/document/document.h"
#include "ui/document/modellibrary.h"

#include <QWidget>

class QListWidget;
class QPushButton;

namespace tilewright::ui {

/// The models for the document's game, to use, import or remove.
class LibraryPanel : public QWidget
{
    Q_OBJECT

public:
    LibraryPanel(Document& document, ModelLibrary& library);

private:
    void reload();
    void enableButtons();
    void importModel();
    void removeModel();

    Document& m_document;
    ModelLibrary& m_library;
    std::vector<LibraryEntry> m_entries;
    QListWidget* m_list;
    QPushButton* m_use;
    QPushButton* m_remove;
};

} // namespace tilewright::ui
