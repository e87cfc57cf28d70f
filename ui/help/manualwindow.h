#pragma once

#include <QDialog>

namespace tilewright::ui {

class ManualView;

/// The installed manual, in a window that stays open beside the studio.
class ManualWindow : public QDialog
{
public:
    /// Opens a page, such as "docs/tutorial.md", in the owner's one such window.
    static void showPage(QWidget* owner, const QString& page);

private:
    explicit ManualWindow(QWidget* owner);

    ManualView* m_view;
};

} // namespace tilewright::ui
