; This installs Planwright for one user, and needs no administrator. build-windows defines VERSION,
; FILES, ICON, OUTPUT and REMOVALS.

Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

Name Planwright
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Planwright"

!define CLASSES "Software\Classes"
!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\Planwright"
!define EDITOR "$INSTDIR\planwright-editor.exe"
InstallDirRegKey HKCU "${UNINSTALL}" InstallLocation

!include LogicLib.nsh
!include MUI2.nsh
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN
!define MUI_FINISHPAGE_RUN_FUNCTION Start
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; A program that is running cannot be replaced or removed, and it may hold unsaved work.
!macro WaitUntilClosed
  ${While} ${FileExists} "$INSTDIR\planwright.exe"
    ClearErrors
    Delete "$INSTDIR\planwright.exe"
    ${If} ${Errors}
      MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Close Planwright first." /SD IDCANCEL IDRETRY +2
      Abort
    ${EndIf}
  ${EndWhile}
!macroend

!macro AddType ID TITLE ARGUMENTS
  WriteRegStr HKCU "${CLASSES}\${ID}" "" "${TITLE}"
  WriteRegStr HKCU "${CLASSES}\${ID}\DefaultIcon" "" "${EDITOR},0"
  WriteRegStr HKCU "${CLASSES}\${ID}\shell\open\command" "" '"${EDITOR}" ${ARGUMENTS}'
!macroend

; Planwright appears under "Open with" for this ending.
!macro Offer ENDING ID
  WriteRegStr HKCU "${CLASSES}\${ENDING}\OpenWithProgids" "${ID}" ""
!macroend

; A double click opens Planwright too, unless another program has the ending.
!macro Claim ENDING ID
  !insertmacro Offer "${ENDING}" "${ID}"
  ReadRegStr $0 HKCR "${ENDING}" ""
  ${If} $0 == ""
    WriteRegStr HKCU "${CLASSES}\${ENDING}" "" "${ID}"
  ${EndIf}
!macroend

!macro Release ENDING ID
  DeleteRegKey HKCU "${CLASSES}\${ID}"
  DeleteRegValue HKCU "${CLASSES}\${ENDING}\OpenWithProgids" "${ID}"
  ReadRegStr $0 HKCU "${CLASSES}\${ENDING}" ""
  ${If} $0 == "${ID}"
    DeleteRegValue HKCU "${CLASSES}\${ENDING}" ""
  ${EndIf}
!macroend

!macro TellExplorer
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Function Start
  SetOutPath "$DOCUMENTS"
  Exec '"${EDITOR}"'
FunctionEnd

Section
  !insertmacro WaitUntilClosed
  SetOutPath "$INSTDIR"
  File /r "${FILES}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  ; The editor offers to save in the folder that it starts in.
  SetOutPath "$DOCUMENTS"
  CreateShortcut "$SMPROGRAMS\Planwright.lnk" "${EDITOR}"

  !insertmacro AddType Planwright.Rules "Planwright design rules" '"%1"'
  !insertmacro AddType Planwright.Plans "Planwright plans" '--plans "%1"'
  !insertmacro AddType Planwright.Model "IFC model" '"%1"'
  !insertmacro Claim .rules Planwright.Rules
  !insertmacro Claim .plans Planwright.Plans
  !insertmacro Offer .ifc Planwright.Model
  !insertmacro TellExplorer

  WriteRegStr HKCU "${UNINSTALL}" DisplayName Planwright
  WriteRegStr HKCU "${UNINSTALL}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL}" DisplayIcon "${EDITOR},0"
  WriteRegStr HKCU "${UNINSTALL}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegDWORD HKCU "${UNINSTALL}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL}" NoRepair 1
SectionEnd

; Only what was installed goes. The user's own files, settings and unsaved work stay.
Section Uninstall
  !insertmacro WaitUntilClosed
  !include "${REMOVALS}"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Planwright.lnk"
  !insertmacro Release .rules Planwright.Rules
  !insertmacro Release .plans Planwright.Plans
  !insertmacro Release .ifc Planwright.Model
  !insertmacro TellExplorer
  DeleteRegKey HKCU "${UNINSTALL}"
SectionEnd
