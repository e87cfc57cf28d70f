#include "ui/training/librarypanel.h"

#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QBoxLayout>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

namespace tilewright::ui {

LibraryPanel::LibraryPanel(Document& document, ModelLibrary& library)
    : m_document(document)
    , m_library(library)
    , m_list(new QListWidget)
    , m_use(makeButton("Use for Suggestions", "useModel"))
    , m_remove(withTip(makeButton("Remove…", "removeModel"), "Delete the chosen model"))
{
    m_list->setObjectName("models");
    m_list->setProperty("role", "list");
    m_list->setFixedHeight(4 * (fontMetrics().height() + 6));
    m_use->setToolTip("A model in training is used as of its newest checkpoint");
    QPushButton* importButton =
        withTip(makeButton("Import…", "importModel"), "Copy in a model that the command line has trained");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(makeLabel("Model library", "heading"));
    layout->addWidget(m_list);
    layout->addLayout(makeRow({m_use, nullptr, importButton, m_remove}));

    const auto useCurrent = [this] {
        if (m_list->currentRow() >= 0)
            emit m_library.useRequested(m_entries[m_list->currentRow()].folder,
                                        m_entries[m_list->currentRow()].method);
    };
    connect(m_use, &QPushButton::clicked, this, useCurrent);
    connect(m_list, &QListWidget::itemDoubleClicked, this, useCurrent);
    connect(importButton, &QPushButton::clicked, this, &LibraryPanel::importModel);
    connect(m_remove, &QPushButton::clicked, this, &LibraryPanel::removeModel);
    connect(m_list, &QListWidget::currentRowChanged, this, &LibraryPanel::enableButtons);
    connect(&library, &ModelLibrary::changed, this, &LibraryPanel::reload);
    connect(&document, &Document::projectReplaced, this, &LibraryPanel::reload);
    reload();
}

void LibraryPanel::reload()
{
    const std::filesystem::path chosen =
        m_list->currentRow() < 0 ? "" : m_entries[m_list->currentRow()].folder;
    m_list->clear();
    m_entries = m_library.entries(m_document.game());
    std::erase_if(m_entries, [](const LibraryEntry& entry) {
        return entry.learnsFromExamples() || entry.needsNothing() || entry.isMissing();
    });
    for (const LibraryEntry& entry : m_entries) {
        auto* item = new QListWidgetItem(entry.title(), m_list);
        item->setToolTip(entry.folder.empty() ? "Comes with Tilewright"
                                              : plainTip(qt(entry.folder.string())));
        if (m_list->currentRow() < 0 || (entry.folder == chosen && !chosen.empty()) || entry.inTraining)
            m_list->setCurrentItem(item);
    }
    enableButtons();
}

void LibraryPanel::enableButtons()
{
    const int row = m_list->currentRow();
    m_use->setEnabled(row >= 0);
    m_remove->setEnabled(row >= 0 && !m_entries[row].folder.empty() && !m_entries[row].inTraining);
}

void LibraryPanel::importModel()
{
    const auto path = askFileToOpen(this, "Import a model", {{"Model", {".safetensors"}}});
    const Game& game = m_document.game();
    if (!path.empty() && runAndWait(this, "Importing…", "Could not import the model",
                                    [&](const ExecutionContext&) { m_library.import(game, path); }))
        emit m_library.changed();
}

void LibraryPanel::removeModel()
{
    const LibraryEntry entry = m_entries[m_list->currentRow()];
    if (ask(this, "Remove “" + qt(entry.name()) + "”?", "Its model and checkpoint will be deleted for good.",
            {"Remove", "Cancel"}) == 0)
        m_library.remove(entry);
}

} // namespace tilewright::ui
