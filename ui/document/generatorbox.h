#pragma once

#include "ui/document/document.h"
#include "ui/document/modellibrary.h"

#include <QComboBox>

namespace tilewright::ui {

/// Lists the library's generators for the document's game, and keeps the choice as the library changes.
class GeneratorBox : public QComboBox
{
    Q_OBJECT

public:
    /// `extras` are further items, listed after the generators.
    GeneratorBox(const char* name, Document& document, ModelLibrary& library, QStringList extras = {});

    /// Empty if an extra item is chosen.
    std::optional<LibraryEntry> entry() const;
    /// The index among the extras, or a negative number if a generator is chosen.
    int extra() const { return currentIndex() - static_cast<int>(m_entries.size()); }
    void setExtras(QStringList extras);
    void chooseExtra(int index) { setCurrentIndex(static_cast<int>(m_entries.size()) + index); }
    void choose(const std::filesystem::path& folder);
    /// A null method stands for any.
    void chooseOf(const std::filesystem::path& folder, const Method* method);
    /// From now on it lists only these, of a game that has any.
    void keepOnly(std::function<bool(const LibraryEntry&)> wanted);

    void usePlainTitles();

signals:
    void choiceChanged();

private:
    void reload();

    Document& m_document;
    ModelLibrary& m_library;
    QStringList m_extras;
    QString (LibraryEntry::*m_naming)() const = &LibraryEntry::title;
    std::function<bool(const LibraryEntry&)> m_wanted;
    std::vector<LibraryEntry> m_entries;
};

} // namespace tilewright::ui
