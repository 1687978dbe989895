// A new input has its caret at the start, where a correction would go before what was typed.
customElements.define(
  'shop-field',
  class extends HTMLElement {
    connectedCallback() {
      // Setting the value moves the caret to the end. `setSelectionRange` refuses numbers and addresses.
      const input = this.querySelector('input');
      const { value } = input;
      input.value = '';
      input.value = value;
    }
  },
);
