#pragma once

#include "ui/games/gametemplates.h"

#include <QDialog>

class QLabel;
class QLineEdit;
class QListWidget;
class QPlainTextEdit;

namespace tilewright::ui {

/// Asks which template a game starts from, and what it is called.
class NewGameDialog : public QDialog
{
    Q_OBJECT

public:
    NewGameDialog(std::vector<GameTemplate> templates, QWidget* parent);

    const GameTemplate& chosen() const;
    QString title() const;

private:
    void showChosen();

    std::vector<GameTemplate> m_templates;
    QListWidget* m_list;
    QLabel* m_summary;
    QPlainTextEdit* m_text;
    QLineEdit* m_title;
};

} // namespace tilewright::ui
