export function pickFile(onPick: (file: File | undefined) => void): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file' });
  picker.addEventListener('change', () => onPick(picker.files?.[0]));
  picker.click();
}
