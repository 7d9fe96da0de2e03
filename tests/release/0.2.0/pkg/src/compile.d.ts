export declare function isSupported(): boolean;
