#pragma once

#include "core/registry.h"
#include "ui/common/backgroundtask.h"
#include "ui/common/filewatch.h"
#include "ui/document/document.h"

#include <QFrame>

class QLabel;
class QPushButton;

namespace tilewright::ui {

/// Keeps the document's game as its files say. It shows only while there is an error in them, or while the
/// game's checker waits for the user's agreement.
class GameBanner : public QFrame
{
    Q_OBJECT

public:
    GameBanner(Document& document, const Registry& registry);

    void askAboutChecker();

signals:
    void editingWanted();
    /// What is wrong in the game's files, or nothing.
    void problemChanged(const QString& message);
    void reported(const QString& message);
    /// The user has allowed the checker, or taken that back.
    void agreementChanged();

private:
    void followGame();
    void reload();
    void adopt(const Game& game, bool agreed);
    void say(const QString& message, bool aboutChecker);

    Document& m_document;
    const Registry& m_registry;
    const Game* m_game = nullptr;
    QLabel* m_message;
    QPushButton* m_edit;
    QPushButton* m_allow;
    FileWatch m_watch;
    BackgroundTask m_background{1};
};

} // namespace tilewright::ui
