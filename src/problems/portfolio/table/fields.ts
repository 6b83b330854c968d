// What a column's name says that it holds: the close of an asset, its volume and so on.

/** Lower case, without accents or spaces. A `price` serves as the close where there is none. */
const WORDS = {
  adjusted: `adj adjusted adjclose adjustedclose closeadj closeadjusted adjprice adjustedprice
    priceadj bereinigt bereinigterschlusskurs clotureajustee cierreajustado fechamentoajustado
    chiusuraaggiustata 調整後終値 复权收盘价`,
  close: `close closing closelast schluss schlusskurs cloture fermeture cierre chiusura fechamento
    slot slotkoers zamkniecie slutkurs stangning kapanis закрытие 終値 收盘 收盘价 收盤 收盤價 종가`,
  last: 'last pxlast ltp settle settlement zuletzt letzter dernier ultimo ostatnio simdi',
  price: 'price prices prc px kurs preis cours prix precio prezzo preco koers cena цена',
  open: `open opening pxopen adjopen eroffnung eroffnungskurs erster ouverture ouv apertura
    abertura otwarcie oppning acilis открытие откр 始値 开盘 开盘价 開盤 開盤價 시가`,
  high: `high pxhigh adjhigh max maximum hoch tageshoch hochst haut plushaut maximo maxima massimo
    hoog najwyzszy hogsta yuksek максимум макс 高値 最高 最高价 最高價 고가`,
  low: `low pxlow adjlow min minimum tief tagestief tiefst bas plusbas minimo minima laag najnizszy
    lagsta dusuk минимум мин 安値 最低 最低价 最低價 저가`,
  quote: 'bid ask pxbid pxask geld brief vwap wap prevclose previousclose',
  volume: `volume volumes vol pxvolume adjvolume volumen wolumen volumi volym omzet umsatz stuck
    stucke hacim obrot turnover qty quantity trades transactions sharestraded openint openinterest
    объем обьем 出来高 成交量 成交额 成交額 거래량`,
  other: `dividend dividends div divcash dividendamount split splits stocksplits splitfactor
    splitratio splitcoefficient capitalgains change chg pctchange changepct changepercent return
    returns ret variation variacion veranderung marketcap mktcap shares shrout amount ma sma ema rsi
    macd atr obv`,
};

export type Field = keyof typeof WORDS;

const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

const FIELDS = new Map(
  Object.entries(WORDS).flatMap(([field, words]) =>
    words.split(/\s+/).map((word) => [fold(word), field as Field]),
  ),
);

const fieldCalled = (words: string[]): Field | undefined => {
  const key = fold(words.join(''));
  return FIELDS.get(key) ?? FIELDS.get(key.replace(/price$/, ''));
};

/** `stem` is the rest of the name: the asset's, or nothing. */
export interface NamedField {
  field: Field;
  stem: string;
}

/** Capitals, then the small letters that follow the last of them, make a word; so do digits. */
const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{M}]+|\p{Lo}+|\d+/gu;

export const trimMarks = (text: string): string =>
  text.replace(/^[\s_.,:/|*%<>()[\]'"-]+|[\s_.,:/|*%<>()[\]'"-]+$/g, '');

function fieldAt(name: string, side: 'start' | 'end'): NamedField | undefined {
  // Some sources number their fields, as in "4. close".
  const text = name.slice(0, 200).replace(/^\d\. /, '');
  const words = [...text.matchAll(WORD)];
  for (let length = Math.min(words.length, 3); length > 0; length--) {
    const part = side === 'start' ? words.slice(0, length) : words.slice(-length);
    const field = fieldCalled(part.map(([word]) => word));
    if (!field) continue;
    const last = part[length - 1];
    const rest =
      side === 'start' ? text.slice(last.index + last[0].length) : text.slice(0, part[0].index);
    return { field, stem: trimMarks(rest) };
  }
  return undefined;
}

/** The side with most fields, above all closes, settles those such as Close_LOW, which have two. */
export function fieldsOf(names: string[]): (NamedField | undefined)[] {
  const sides = (['end', 'start'] as const).map((side) => names.map((name) => fieldAt(name, side)));
  const [atEnd, atStart] = sides.map((found) =>
    found.reduce((sum, one) => sum + (one ? (one.field === 'close' ? 2 : 1) : 0), 0),
  );
  const [usual, other] = atEnd >= atStart ? sides : sides.toReversed();
  return usual.map((found, i) => found ?? other[i]);
}
