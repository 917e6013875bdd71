// What the tests put into the page.
declare var $: (selector: string) => any;
declare var $$: (selector: string) => any[];
declare var unseen: Set<EventTarget>;
